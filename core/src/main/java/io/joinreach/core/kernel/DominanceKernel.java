package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.List;
import java.util.Objects;

/**
 * Three-dimensional dominance: the points of a rectangle whose z is at most a cap, in O(log n + k)
 * time and O(n log n) space.
 *
 * <p>A {@link RangeTree} cuts the rectangle into O(log n) runs, and a {@link CartesianColumn} over
 * z reports the matches of each in O(1) time apiece. It takes 43 bytes a point at 2<sup>20</sup>,
 * and 9 more each time that n grows 16-fold. Appendix B of the paper cites JaJa, Mortensen and Shi
 * for the same time in linear space; this is not that structure, and unlike it allows x and y a
 * lower bound too.
 *
 * <pre>
 * (the entries of a RangeTree)
 * vertices, z      int32[n]         of each row
 * layerI/vertices  int32[n]         vertex of each point
 * layerI/z/        CartesianColumn  z of each point
 * </pre>
 */
public final class DominanceKernel implements Kernel {
  private final RangeTree tree;
  private final List<CartesianColumn> layers;
  private final Ints vertexOfRow;
  private final Ints zOfRow;

  private DominanceKernel(SectionReader in) {
    tree = new RangeTree(in);
    layers =
        tree.openLayers(in, layer -> new CartesianColumn(layer.child("z"), layer.ints("vertices")));
    vertexOfRow = in.ints("vertices");
    zOfRow = in.ints("z");
  }

  public static void write(SectionWriter out, Items items) {
    int[] z = Objects.requireNonNull(items.z(), "z");
    int[] byRow =
        RangeTree.write(
            out,
            items,
            (layer, order) -> {
              layer.ints("vertices", Sorting.arrange(items.vertex(), order));
              CartesianColumn.write(layer.child("z"), Sorting.arrange(z, order));
            });
    out.ints("vertices", Sorting.arrange(items.vertex(), byRow));
    out.ints("z", Sorting.arrange(z, byRow));
  }

  public static DominanceKernel open(SectionReader in) {
    return new DominanceKernel(in);
  }

  /** The size for items that have a slot each on x and y. */
  public static long estimateBytes(long items) {
    long array = Integer.BYTES * items;
    return 2 * array + RangeTree.estimateBytes(items, array + CartesianColumn.estimateBytes(items));
  }

  @Override
  public Search newSearch() {
    return new DominanceSearch();
  }

  private final class DominanceSearch extends RangeTree.Runs {
    private final CartesianColumn.Pass[] passes =
        layers.stream().map(DominanceSearch::newPass).toArray(CartesianColumn.Pass[]::new);
    private final Probe belowCap = new Probe();
    private int cap;

    DominanceSearch() {
      tree.super();
    }

    private static CartesianColumn.Pass newPass(CartesianColumn column) {
      return column.new Pass() {
        @Override
        public void start(Probe run) {
          begin(run.xFrom, run.xTo, run.yTo);
        }
      };
    }

    @Override
    public void start(Probe probe) {
      cap = Math.min(probe.cap, Integer.MAX_VALUE - 1);
      super.start(probe);
    }

    @Override
    void beginLayerRun() {
      belowCap.xFrom = from;
      belowCap.xTo = to;
      belowCap.yTo = cap + 1;
      passes[layer].start(belowCap);
    }

    @Override
    int readLayer(int[] out, int offset, int limit) {
      Search pass = passes[layer];
      long before = pass.steps();
      int count = pass.fill(out, offset, limit);
      steps.count += pass.steps() - before;
      from = pass.done() ? to : (int) pass.position();
      return count;
    }

    @Override
    int reportRows(int[] out, int offset, int count) {
      int next = offset;
      for (int i = offset; i < offset + count; i++) {
        int row = out[i];
        out[next] = vertexOfRow.get(row);
        next += zOfRow.get(row) <= cap ? 1 : 0;
      }
      return next - offset;
    }
  }
}
