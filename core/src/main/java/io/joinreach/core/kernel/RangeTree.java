package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * Cuts the points of a rectangle into O(log n) runs of stored arrays, in O(log n) time.
 *
 * <p>Bentley's range tree with a {@link WaveletMatrix} in place of its pointers, as in Chazelle's
 * functional approach (1988). A point's <em>column</em> is its rank by x and its <em>row</em> its
 * rank by y. The matrix holds the row of each column. Every few levels the kernel stores a
 * <em>layer</em>, its own data about each point in that level's order, and a node of such a level
 * that lies inside the rectangle is a run of matches. The leaves at the rectangle's edges and any
 * thin rectangle are cheaper to scan, which yields rows.
 *
 * <pre>
 * x/, y/    Axis           rank of each coordinate
 * rows      int32[n]       row of each column
 * columns   int32[n]       column of each row
 * matrix/   WaveletMatrix  over rows
 * stride    number         levels from one layer to the next
 * layerI/   the kernel's   in the order at height floor + I * stride, below the root
 * </pre>
 */
final class RangeTree {
  private static final int LEAF_HEIGHT = 8;
  private static final int STRIDE = 4;
  private static final int NO_LAYER = -1;

  private final Axis xAxis;
  private final Axis yAxis;
  private final Ints rows;
  private final Ints columns;
  private final WaveletMatrix matrix;

  /** The layer in the order of each height, or NO_LAYER. */
  private final int[] layerAt;

  RangeTree(SectionReader in) {
    xAxis = new Axis(in.child("x"));
    yAxis = new Axis(in.child("y"));
    rows = in.ints("rows");
    columns = in.ints("columns");
    matrix = new WaveletMatrix(in.child("matrix"));
    int stride = Math.toIntExact(in.number("stride"));
    if (stride < 1) {
      throw in.corrupt("stride is " + stride);
    }
    layerAt = new int[matrix.rootHeight() + 1];
    layerAt[matrix.rootHeight()] = NO_LAYER;
    for (int height = 0; height < matrix.rootHeight(); height++) {
      layerAt[height] = layerAt(height, matrix.floor(), stride);
    }
  }

  /**
   * Writes the tree, and returns the item of each row.
   *
   * @param layers writes a layer, given its items in order
   */
  static int[] write(SectionWriter out, Items items, BiConsumer<SectionWriter, int[]> layers) {
    int[] byX = Sorting.order(items.x());
    int[] columns = Sorting.order(Sorting.arrange(items.y(), byX));
    int[] byY = Sorting.arrange(byX, columns);
    int[] rows = Sorting.invert(columns);
    Axis.write(out.child("x"), Sorting.arrange(items.x(), byX));
    Axis.write(out.child("y"), Sorting.arrange(items.y(), byY));
    out.ints("rows", rows);
    out.ints("columns", columns);
    out.number("stride", STRIDE);
    WaveletMatrix.write(
        out.child("matrix"),
        rows,
        LEAF_HEIGHT,
        (level, height) -> {
          int layer = layerAt(height, LEAF_HEIGHT, STRIDE);
          if (layer != NO_LAYER) {
            layers.accept(out.child(layerName(layer)), Sorting.arrange(byY, level));
          }
        });
    return byY;
  }

  /** The size for items that have a slot each, with layers of the given size. */
  static long estimateBytes(long items, long layerBytes) {
    int levels = Math.max(0, WaveletMatrix.heightFor(items) - LEAF_HEIGHT);
    int layers = Math.ceilDiv(levels, STRIDE);
    return 2 * Integer.BYTES * items
        + RankedBits.estimateBytes(levels, items)
        + layers * layerBytes;
  }

  <T> List<T> openLayers(SectionReader in, Function<SectionReader, T> open) {
    List<T> layers = new ArrayList<>();
    for (int layer = 0; layer < Sorting.end(layerAt); layer++) {
      layers.add(open.apply(in.child(layerName(layer))));
    }
    return layers;
  }

  private static int layerAt(int height, int floor, int stride) {
    int above = height - floor;
    return above >= 0 && above % stride == 0 ? above / stride : NO_LAYER;
  }

  private static String layerName(int layer) {
    return "layer".concat(Integer.toString(layer));
  }

  /** What the indexes of a run are. */
  private enum RunKind {
    /** Places in a layer, all inside the rectangle. */
    LAYER,
    /** Rows, whose columns are still to be tested. */
    ROWS,
    /** Columns, whose rows are still to be tested. */
    COLUMNS,
    /** No run is left. */
    NONE
  }

  /**
   * A search that goes from run to run, leaving the reading of a run to its kernel. A position is
   * the first row that the current run stands for and an offset into the run.
   */
  abstract class Runs implements Search {
    final Steps steps = new Steps();
    private final WaveletMatrix.Walk walk = matrix.new Walk(false, steps);
    private int columnFrom;
    private int columnTo;
    private int rowFrom;
    private int rowTo;
    private int runRow;
    private int runStart;

    private RunKind kind = RunKind.NONE;

    /** What is left of the current run is {@code [from, to)}. */
    int from;

    int to;
    int layer;

    /** Hears that a run of {@link #layer} is to be read from its new {@link #from} on. */
    void beginLayerRun() {}

    /**
     * Advances {@link #from} in the layer, reports the matches that it passes, at most {@code
     * limit}, and returns their number.
     */
    abstract int readLayer(int[] out, int offset, int limit);

    /** Replaces some rows of the rectangle with the vertices that match; returns their number. */
    abstract int reportRows(int[] out, int offset, int count);

    /** 1 if a rank is in a range and else 0, with no branch to mispredict. */
    private static int within(int rank, int from, int to) {
      return (~(rank - from) & (rank - to)) >>> (Integer.SIZE - 1);
    }

    @Override
    public void start(Probe probe) {
      columnFrom = xAxis.rank(probe.xFrom);
      columnTo = xAxis.rank(probe.xTo);
      rowFrom = yAxis.rank(probe.yFrom);
      rowTo = yAxis.rank(probe.yTo);
      int width = columnTo - columnFrom;
      int height = rowTo - rowFrom;
      int thinSide = Math.min(width, height);
      if (thinSide <= 0) {
        kind = RunKind.NONE;
      } else if (thinSide > 2L << matrix.floor()) {
        walkFrom(rowFrom);
      } else {
        walk.stop();
        if (height <= width) {
          enter(RunKind.ROWS, rowFrom, rowFrom, rowTo);
        } else {
          enter(RunKind.COLUMNS, rowFrom, columnFrom, columnTo);
        }
      }
    }

    @Override
    public final int fill(int[] out, int offset, int limit) {
      int count = 0;
      while (kind != RunKind.NONE && count < limit) {
        int next = offset + count;
        count +=
            kind == RunKind.LAYER
                ? readLayer(out, next, limit - count)
                : reportRows(out, next, scan(out, next, limit - count));
        if (from == to) {
          nextRun();
        }
      }
      return count;
    }

    /** Writes the rows of the rectangle that are among the next {@code limit} of the run. */
    private int scan(int[] out, int offset, int limit) {
      int first = from;
      int end = first + Math.min(to - first, limit);
      int next = offset;
      if (kind == RunKind.ROWS) {
        for (int row = first; row < end; row++) {
          out[next] = row;
          next += within(columns.get(row), columnFrom, columnTo);
        }
      } else {
        for (int column = first; column < end; column++) {
          int row = rows.get(column);
          out[next] = row;
          next += within(row, rowFrom, rowTo);
        }
      }
      steps.count += end - first;
      from = end;
      return next - offset;
    }

    private void walkFrom(int row) {
      walk.start(columnFrom, columnTo, row, rowTo);
      nextRun();
    }

    private void nextRun() {
      while (walk.next()) {
        int least = walk.least;
        int end = (int) Math.min(least + (1L << walk.height), yAxis.size());
        if (layerAt[walk.height] != NO_LAYER && rowFrom <= least && end <= rowTo) {
          enter(RunKind.LAYER, least, walk.from, walk.to);
          layer = layerAt[walk.height];
          beginLayerRun();
          return;
        }
        if (walk.height == matrix.floor()) {
          int first = Math.max(least, rowFrom);
          enter(RunKind.ROWS, first, first, Math.min(end, rowTo));
          return;
        }
        walk.descend();
      }
      kind = RunKind.NONE;
    }

    private void enter(RunKind newKind, int row, int newFrom, int newTo) {
      kind = newKind;
      runRow = row;
      runStart = newFrom;
      from = newFrom;
      to = newTo;
    }

    @Override
    public final boolean done() {
      return kind == RunKind.NONE;
    }

    @Override
    public final long position() {
      return Positions.of(runRow, from - runStart);
    }

    @Override
    public final void seek(long position) {
      int row = Positions.place(position, rowFrom, rowTo);
      if (!done() && row != runRow) {
        walkFrom(row);
      }
      Positions.require(!done() && row == runRow, position);
      from += Positions.offset(position, to - from - 1);
      if (kind == RunKind.LAYER) {
        beginLayerRun();
      }
    }

    @Override
    public final long steps() {
      return steps.count;
    }
  }
}
