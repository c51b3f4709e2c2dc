package io.joinreach.indexer.export;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What to export.
 *
 * @param steiner whether the graph may have Steiner vertices
 * @param maxSize the most vertices plus arcs to write, up to {@link #LARGEST_MAX_SIZE}
 * @param vertexList where to list the real vertices as well, in the form that {@code index
 *     --vertices} reads
 */
public record ExportOptions(
    ExportFormat format, boolean steiner, long maxSize, @Nullable Path vertexList) {
  /** A larger graph is refused within a heap of 2 GiB. */
  public static final long DEFAULT_MAX_SIZE = 50_000_000;

  public static final long LARGEST_MAX_SIZE = 2_000_000_000;

  public ExportOptions {
    if (maxSize < 1 || maxSize > LARGEST_MAX_SIZE) {
      throw new IllegalArgumentException("the size limit must be from 1 to " + LARGEST_MAX_SIZE);
    }
  }
}
