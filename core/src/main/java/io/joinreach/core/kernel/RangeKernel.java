package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;

/**
 * Orthogonal range reporting: the points of a rectangle, in O(log n + k) time and O(n log n) space.
 *
 * <p>A {@link RangeTree} whose layers hold vertices, so that a large answer is a few bulk copies.
 * The logarithm in the space is a mild one: 26 bytes a point at 2<sup>20</sup>, and 4.75 more each
 * time that n grows 16-fold. Section 4.3 of the paper cites Alstrup, Brodal and Rauhe for O(log log
 * n + k) time in O(n log<sup>ε</sup> n) space; this is not that structure.
 *
 * <pre>
 * (the entries of a RangeTree)
 * vertices         int32[n]  vertex of each row
 * layerI/vertices  int32[n]  vertex of each point
 * </pre>
 */
public final class RangeKernel implements Kernel {
  private final RangeTree tree;
  private final Ints[] layers;
  private final Ints vertexOfRow;

  private RangeKernel(SectionReader in) {
    tree = new RangeTree(in);
    layers = tree.openLayers(in, layer -> layer.ints("vertices")).toArray(new Ints[0]);
    vertexOfRow = in.ints("vertices");
  }

  public static void write(SectionWriter out, Items items) {
    int[] vertex = items.vertex();
    int[] byRow =
        RangeTree.write(
            out, items, (layer, order) -> layer.ints("vertices", Sorting.arrange(vertex, order)));
    out.ints("vertices", Sorting.arrange(vertex, byRow));
  }

  public static RangeKernel open(SectionReader in) {
    return new RangeKernel(in);
  }

  /** The size for items that have a slot each on both axes. */
  public static long estimateBytes(long items) {
    long vertices = items * Integer.BYTES;
    return vertices + RangeTree.estimateBytes(items, vertices);
  }

  @Override
  public Search newSearch() {
    return new RangeSearch();
  }

  private final class RangeSearch extends RangeTree.Runs {
    RangeSearch() {
      tree.super();
    }

    @Override
    int readLayer(int[] out, int offset, int limit) {
      int count = Math.min(to - from, limit);
      layers[layer].copy(from, out, offset, count);
      from += count;
      steps.count += count;
      return count;
    }

    @Override
    int reportRows(int[] out, int offset, int count) {
      for (int i = offset; i < offset + count; i++) {
        out[i] = vertexOfRow.get(out[i]);
      }
      return count;
    }
  }
}
