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
 * that lies inside the rectangle is a run of matches. Layer 0 is in order of row. It serves the
 * leaves at the rectangle's edges and any thin rectangle, which are cheaper to scan.
 *
 * <pre>
 * x/, y/    Axis           rank of each coordinate
 * rows      int32[n]       row of each column
 * columns   int32[n]       column of each row
 * matrix/   WaveletMatrix  over rows
 * stride    number         levels from one layer to the next
 * layerI/   the kernel's   for I &gt; 0, in the order at height floor + (I - 1) * stride
 * </pre>
 */
final class RangeTree {
  private static final int LEAF_HEIGHT = 8;
  private static final int STRIDE = 4;

  private final Axis xAxis;
  private final Axis yAxis;
  private final Ints rows;
  private final Ints columns;
  private final WaveletMatrix matrix;

  /** The layer in the order of each height, or 0 where there is none. */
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
    for (int height = 0; height < matrix.rootHeight(); height++) {
      layerAt[height] = layerAt(height, matrix.floor(), stride);
    }
  }

  /** Writes the tree, and has {@code layers} write each layer, given its items in order. */
  static void write(SectionWriter out, Items items, BiConsumer<SectionWriter, int[]> layers) {
    int[] byX = Sorting.order(items.x());
    int[] columns = Sorting.order(Sorting.arrange(items.y(), byX));
    int[] byY = Sorting.arrange(byX, columns);
    int[] rows = Sorting.invert(columns);
    Axis.write(out.child("x"), Sorting.arrange(items.x(), byX));
    Axis.write(out.child("y"), Sorting.arrange(items.y(), byY));
    out.ints("rows", rows);
    out.ints("columns", columns);
    out.number("stride", STRIDE);
    layers.accept(out.child(layerName(0)), byY);
    WaveletMatrix.write(
        out.child("matrix"),
        rows,
        LEAF_HEIGHT,
        (level, height) -> {
          int layer = layerAt(height, LEAF_HEIGHT, STRIDE);
          if (layer > 0) {
            layers.accept(out.child(layerName(layer)), Sorting.arrange(byY, level));
          }
        });
  }

  /** The size for items that have a slot each, with layers of the given size. */
  static long estimateBytes(long items, long layerBytes) {
    int levels = Math.max(0, WaveletMatrix.heightFor(items) - LEAF_HEIGHT);
    int layers = 1 + Math.ceilDiv(levels, STRIDE);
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
    return above >= 0 && above % stride == 0 ? 1 + above / stride : 0;
  }

  private static String layerName(int layer) {
    return "layer".concat(Integer.toString(layer));
  }

  /** What the indexes of a run are. */
  enum RunKind {
    /** Places in a layer, all inside the rectangle. */
    INSIDE,
    /** Rows, to be tested by {@link Runs#holdsRow}. */
    ROWS,
    /** Columns, whose {@link Runs#row} is to be tested by {@link Runs#spansRow}. */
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

    /** What is left of the current run is {@code [from, to)}, in {@code layer}. */
    RunKind kind = RunKind.NONE;

    int layer;
    int from;
    int to;

    /**
     * Advances {@link #from}, reports the matches that it passes, at most {@code limit}, and
     * returns their number.
     */
    abstract int read(int[] out, int offset, int limit);

    final int row(int column) {
      return rows.get(column);
    }

    final boolean spansRow(int row) {
      return within(row, rowFrom, rowTo);
    }

    final boolean holdsRow(int row) {
      return within(columns.get(row), columnFrom, columnTo);
    }

    /** Tests both ends with one comparison, so that a scan needs no branch. */
    private static boolean within(int rank, int from, int to) {
      return ((rank - from) | (to - 1 - rank)) >= 0;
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
          enter(RunKind.ROWS, 0, rowFrom, rowFrom, rowTo);
        } else {
          enter(RunKind.COLUMNS, 0, rowFrom, columnFrom, columnTo);
        }
      }
    }

    @Override
    public final int fill(int[] out, int offset, int limit) {
      int count = 0;
      while (kind != RunKind.NONE && count < limit) {
        count += read(out, offset + count, limit - count);
        if (from == to) {
          nextRun();
        }
      }
      return count;
    }

    private void walkFrom(int row) {
      walk.start(columnFrom, columnTo, row, rowTo);
      nextRun();
    }

    private void nextRun() {
      while (walk.next()) {
        int least = walk.least;
        int end = (int) Math.min(least + (1L << walk.height), yAxis.size());
        if (layerAt[walk.height] > 0 && rowFrom <= least && end <= rowTo) {
          enter(RunKind.INSIDE, layerAt[walk.height], least, walk.from, walk.to);
          return;
        }
        if (walk.height == matrix.floor()) {
          int first = Math.max(least, rowFrom);
          enter(RunKind.ROWS, 0, first, first, Math.min(end, rowTo));
          return;
        }
        walk.descend();
      }
      kind = RunKind.NONE;
    }

    private void enter(RunKind newKind, int newLayer, int row, int newFrom, int newTo) {
      kind = newKind;
      layer = newLayer;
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
    }

    @Override
    public final long steps() {
      return steps.count;
    }
  }
}
