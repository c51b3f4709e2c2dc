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
 * layerI/vertices  int32[n]  vertex of each point
 * </pre>
 */
public final class RangeKernel implements Kernel {
  private final RangeTree tree;
  private final Ints[] layers;

  private RangeKernel(SectionReader in) {
    tree = new RangeTree(in);
    layers = tree.openLayers(in, layer -> layer.ints("vertices")).toArray(new Ints[0]);
  }

  public static void write(SectionWriter out, Items items) {
    RangeTree.write(
        out,
        items,
        (layer, order) -> layer.ints("vertices", Sorting.arrange(items.vertex(), order)));
  }

  public static RangeKernel open(SectionReader in) {
    return new RangeKernel(in);
  }

  /** The size for items that have a slot each on both axes. */
  public static long estimateBytes(long items) {
    return RangeTree.estimateBytes(items, items * Integer.BYTES);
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
    int read(int[] out, int offset, int limit) {
      int first = from;
      int length = Math.min(to - first, limit);
      from += length;
      steps.count += length;
      if (kind == RangeTree.RunKind.INSIDE) {
        layers[layer].copy(first, out, offset, length);
        return length;
      }
      Ints vertices = layers[0];
      int next = offset;
      if (kind == RangeTree.RunKind.ROWS) {
        for (int row = first; row < first + length; row++) {
          out[next] = vertices.get(row);
          next += holdsRow(row) ? 1 : 0;
        }
      } else {
        for (int column = first; column < first + length; column++) {
          out[next] = row(column);
          next += spansRow(out[next]) ? 1 : 0;
        }
        for (int match = offset; match < next; match++) {
          out[match] = vertices.get(out[match]);
        }
      }
      return next - offset;
    }
  }
}
