package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.Objects;

/**
 * Three-dimensional dominance: the points of a rectangle whose z is at most a cap, in O(log² n + k
 * log n) time and O(n log n) space.
 *
 * <p>A {@link RangeTree} cuts the rectangle into O(log n) runs, and a {@link MinimaTree} over z
 * skips to the blocks of a run that hold a match. Skips are short when matches are many, so a large
 * answer costs O(1) a match. It takes 43 bytes a point at 2<sup>20</sup>. Appendix B of the paper
 * cites JaJa, Mortensen and Shi for O(log n + k) time in linear space; this is not that structure,
 * and unlike it allows x and y a lower bound too.
 *
 * <pre>
 * (the entries of a RangeTree)
 * layerI/vertices  int32[n]    vertex of each point
 * layerI/z/        MinimaTree  z of each point
 * </pre>
 */
public final class DominanceKernel implements Kernel {
  private record Layer(Ints vertices, MinimaTree z) {
    static Layer open(SectionReader in) {
      return new Layer(in.ints("vertices"), new MinimaTree(in.child("z")));
    }
  }

  private final RangeTree tree;
  private final Layer[] layers;

  private DominanceKernel(SectionReader in) {
    tree = new RangeTree(in);
    layers = tree.openLayers(in, Layer::open).toArray(new Layer[0]);
  }

  public static void write(SectionWriter out, Items items) {
    int[] z = Objects.requireNonNull(items.z(), "z");
    RangeTree.write(
        out,
        items,
        (layer, order) -> {
          layer.ints("vertices", Sorting.arrange(items.vertex(), order));
          MinimaTree.write(layer.child("z"), Sorting.arrange(z, order));
        });
  }

  public static DominanceKernel open(SectionReader in) {
    return new DominanceKernel(in);
  }

  /** The size for items that have a slot each on x and y. */
  public static long estimateBytes(long items) {
    return RangeTree.estimateBytes(items, items * Integer.BYTES + MinimaTree.estimateBytes(items));
  }

  @Override
  public Search newSearch() {
    return new DominanceSearch();
  }

  private final class DominanceSearch extends RangeTree.Runs {
    private int cap;

    DominanceSearch() {
      tree.super();
    }

    @Override
    public void start(Probe probe) {
      cap = probe.cap;
      super.start(probe);
    }

    @Override
    int read(int[] out, int offset, int limit) {
      return kind == RangeTree.RunKind.COLUMNS
          ? readColumn(out, offset)
          : readBlock(out, offset, limit);
    }

    /** Reads up to the first match: the columns of a run are few, and scattered over layer 0. */
    private int readColumn(int[] out, int offset) {
      while (from < to) {
        steps.count++;
        int row = row(from++);
        if (spansRow(row) && layers[0].z.key(row) <= cap) {
          out[offset] = layers[0].vertices.get(row);
          return 1;
        }
      }
      return 0;
    }

    private int readBlock(int[] out, int offset, int limit) {
      Ints vertices = layers[layer].vertices;
      MinimaTree z = layers[layer].z;
      int first = z.skip(from, to, cap, steps);
      int end = first + Math.min(Math.min(to - first, z.leftInBlock(first)), limit);
      boolean inside = kind == RangeTree.RunKind.INSIDE;
      int next = offset;
      for (int i = first; i < end; i++) {
        out[next] = vertices.get(i);
        int below = z.key(i) <= cap ? 1 : 0;
        next += inside || holdsRow(i) ? below : 0;
      }
      steps.count += end - first;
      from = end;
      return next - offset;
    }
  }
}
