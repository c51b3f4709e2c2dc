package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Kernel;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The kernels that together report the common predecessors in two covers, or in three rankings.
 * There are up to four, because each cover may have a nested and a flat part. Immutable.
 *
 * <pre>
 * parts/I/  each {@link Part}
 * probes/   {@link StoredProbes}, if the index favours speed here
 * </pre>
 */
public final class Join {
  /** What one stored probe takes in the file. */
  public static final int STORED_PROBE_BYTES = StoredProbes.WIDTH * Integer.BYTES;

  final Part[] parts;
  final Kernel[] kernels;
  final @Nullable StoredProbes stored;

  private final int x;
  private final int y;
  private final int z;
  private final int leastCost;

  Join(SectionReader in, List<StoredCover> covers) {
    List<SectionReader> sections = in.numbered("parts");
    parts = new Part[sections.size()];
    kernels = new Kernel[parts.length];
    for (int i = 0; i < parts.length; i++) {
      SectionReader section = sections.get(i);
      parts[i] = Part.read(section);
      kernels[i] = parts[i].kind().open(section.child("kernel"), covers.get(parts[i].x()).line());
    }
    x = parts[0].x();
    y = parts[0].y();
    z = parts[0].z();
    leastCost = parts[0].kind().probeCost();
    stored = in.has("probes") ? new StoredProbes(in.child("probes")) : null;
  }

  /** Writes a join whose kernels {@code kernelWriter} supplies. */
  public static void write(
      SectionWriter out, List<Part> parts, BiConsumer<Part, SectionWriter> kernelWriter) {
    for (int i = 0; i < parts.size(); i++) {
      kernelWriter.accept(parts.get(i), parts.get(i).write(out.numbered("parts", i)));
    }
  }

  /** Adds each vertex's probes to a join that has just been written. */
  public static void storeProbes(SectionWriter out, List<StoredCover> covers, int vertexCount) {
    StoredProbes.write(out.child("probes"), new Join(out.reader(), covers), covers, vertexCount);
  }

  /** One of the graphs that are joined. */
  public int x() {
    return x;
  }

  /** The other. */
  public int y() {
    return y;
  }

  /** The third, or {@link StoredCover#NONE}. */
  public int z() {
    return z;
  }

  /** What one probe costs, in the unit of {@link KernelKind#probeCost}. */
  public int leastCost() {
    return leastCost;
  }

  /** Whether the kernels can be probed with these selections, by graph. */
  public boolean takes(Selection[] selections) {
    boolean freeX = selections[x].isFree();
    boolean freeY = selections[y].isFree();
    if (!freeX && !freeY) {
      return z == StoredCover.NONE || !selections[z].isFree();
    }
    // The other kernels count on the way in which the intervals of single targets nest.
    KernelKind kind = parts[0].kind();
    return parts.length == 1
        && parts[0].xKeys() == Keys.ALL
        && parts[0].yKeys() == Keys.ALL
        && (kind == KernelKind.RANGE || (kind == KernelKind.CARTESIAN && !freeY));
  }

  public boolean hasStoredProbes() {
    return stored != null;
  }
}
