package io.joinreach.indexer.export;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A join graph whose size is known before its memory is taken. Its construction runs once to count,
 * keeping the arcs only if they are few, and again if a large graph is then wanted.
 */
final class JoinDraft {
  private static final int KEPT_ARCS = 1 << 21;

  private final int groupCount;
  private final Consumer<JoinGraph.Builder> construction;
  private final @Nullable JoinGraph kept;
  private final long size;

  /**
   * Counts what a construction adds, which must be the same each time.
   *
   * @throws TooLarge once the count passes {@code horizon}
   */
  JoinDraft(int groupCount, long horizon, Consumer<JoinGraph.Builder> construction) {
    this.groupCount = groupCount;
    this.construction = construction;
    JoinGraph.Builder counter = new JoinGraph.Builder(groupCount, horizon, KEPT_ARCS);
    construction.accept(counter);
    kept = counter.keptAll() ? counter.build() : null;
    size = kept == null ? counter.size() : kept.size();
  }

  /** How far to count under a limit, so that a refusal can usually say which limit would do. */
  static long horizon(long maxSize) {
    return Math.clamp(
        2 * Math.min(maxSize, ExportOptions.LARGEST_MAX_SIZE),
        ExportOptions.DEFAULT_MAX_SIZE,
        ExportOptions.LARGEST_MAX_SIZE);
  }

  /** The vertices and arcs, counting an arc each time it was added unless the graph is small. */
  long size() {
    return size;
  }

  /** Throws {@link TooLarge}, with the size, if that is past {@code maxSize}. */
  JoinGraph build(long maxSize) {
    if (size > maxSize) {
      throw TooLarge.being(size);
    }
    if (kept != null) {
      return kept;
    }
    JoinGraph.Builder builder = new JoinGraph.Builder(groupCount, size);
    construction.accept(builder);
    return builder.build();
  }
}
