package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.Objects;

/**
 * Orthogonal segment intersection: the horizontal segments that a vertical segment or ray crosses,
 * lowest first. Takes linear space, and O(1 + k) time from a stored entry or O(log n + k) without.
 *
 * <p>This is the hive graph of sections 4.2 and 4.3 of the paper; {@link HiveSweep} describes it. A
 * search scans the cell that holds the probe's lower end, and follows links upward. To find that
 * cell is itself to ask which is the first upper side of a cell that a ray crosses. So the upper
 * sides get a smaller hive of their own, and so on until a <em>tier</em> is a single row of cells.
 *
 * <pre>
 * x/        Axis          rank of each left end
 * segments  int32[n][3]   y, xEnd and vertex, in order of left end
 * cells/    Cells         tier by tier; tier 0 lists segments, any other the cells of the one before
 * tiers     int32[t + 1]  first cell of each tier, then the number of cells
 * tops      int32[cells]  no segment of the cell has a greater y, and none above it a smaller
 * </pre>
 */
public final class HiveKernel implements Kernel {
  private static final int X_END = 1;
  private static final int FIELDS = 3;

  /** Shallow forests take 18 bytes an item, and the deepest about this many. */
  private static final int ESTIMATED_ITEM_BYTES = 26;

  private final Axis xAxis;
  private final Ints segments;
  private final Cells cells;
  private final int[] tiers;
  private final Ints tops;

  private HiveKernel(SectionReader in) {
    xAxis = new Axis(in.child("x"));
    segments = in.ints("segments");
    cells = new Cells(in.child("cells"));
    tiers = in.ints("tiers").toArray();
    tops = in.ints("tops");
  }

  /** Writes items that are intervals on x and points on y. */
  public static void write(SectionWriter out, Items items) {
    int[] byX = Sorting.order(items.x());
    int[] xFrom = Sorting.arrange(items.x(), byX);
    int[] xTo = Sorting.arrange(Objects.requireNonNull(items.xEnd(), "xEnd"), byX);
    int[] y = Sorting.arrange(items.y(), byX);
    Axis.write(out.child("x"), xFrom);
    try (SectionOutput section = out.open("segments")) {
      for (int i = 0; i < byX.length; i++) {
        section.writeInt(y[i]);
        section.writeInt(xTo[i]);
        section.writeInt(items.vertex()[byX[i]]);
      }
    }
    int[] byY = Sorting.order(y);
    writeTiers(
        out, byY, Sorting.arrange(xFrom, byY), Sorting.arrange(xTo, byY), Sorting.arrange(y, byY));
  }

  /** Takes the segments of tier 0, lowest first, and replaces them with those of each next tier. */
  private static void writeTiers(SectionWriter out, int[] ids, int[] xFrom, int[] xTo, int[] y) {
    IntList tiers = new IntList();
    IntList tops = new IntList();
    try (Cells.Writer cells = new Cells.Writer(out.child("cells"))) {
      while (true) {
        HiveSweep.Hive hive = HiveSweep.sweep(ids, xFrom, xTo, cells);
        tiers.add(hive.firstCell());
        int[] topRanks = hive.tops().toArray();
        for (int rank : topRanks) {
          tops.add(rank >= y.length - 1 ? Integer.MAX_VALUE : y[rank]);
        }
        if (hive.bottoms().size() == topRanks.length) {
          break;
        }
        ids = Sorting.order(topRanks);
        xFrom = new int[ids.length];
        xTo = new int[ids.length];
        y = new int[ids.length];
        for (int i = 0; i < ids.length; i++) {
          ids[i] += hive.firstCell();
          xFrom[i] = cells.xFrom(ids[i]);
          xTo[i] = cells.xTo(ids[i]);
          y[i] = tops.get(ids[i]);
        }
      }
      tiers.add(cells.size());
    }
    tiers.write(out, "tiers");
    tops.write(out, "tops");
  }

  public static HiveKernel open(SectionReader in) {
    return new HiveKernel(in);
  }

  /** About the greatest size for items that have a slot each. */
  public static long estimateBytes(long items) {
    return items * ESTIMATED_ITEM_BYTES;
  }

  /** The entry for every probe with this {@code xFrom} and {@code yFrom}. */
  @Override
  public int locate(Probe probe) {
    return locate(clampX(probe), probe.yFrom, new Steps());
  }

  private static int clampX(Probe probe) {
    return Math.clamp(probe.xFrom, 0, Cells.X_END - 1);
  }

  /** The lowest cell of tier 0 on the line at x whose top is at least y. */
  private int locate(int x, int y, Steps steps) {
    int cell = tiers[tiers.length - 2];
    int last = tiers[tiers.length - 1] - 1;
    while (cell < last) {
      steps.count++;
      int middle = (cell + last) >>> 1;
      if (cells.xTo(middle) <= x) {
        cell = middle + 1;
      } else {
        last = middle;
      }
    }
    for (int tier = tiers.length - 2; tier > 0; tier--) {
      cell = firstCrossed(cell, x, y, steps);
    }
    return cell;
  }

  /** The first cell of the tier before whose upper side the ray from (x, y) crosses. */
  private int firstCrossed(int start, int x, int y, Steps steps) {
    // The highest cell on any line has an unbounded top, so one is always found.
    for (int cell = start; ; cell = cells.above(cell, x, steps)) {
      int end = cells.segmentsTo(cell);
      for (int i = firstAtLeast(cell, y, tops, 1, steps); i < end; i++) {
        steps.count++;
        if (cells.spans(cells.segment(i), x)) {
          return cells.segment(i);
        }
      }
    }
  }

  /** Where a cell's list reaches y, given records of {@code fields} integers that start with y. */
  private int firstAtLeast(int cell, int y, Ints records, int fields, Steps steps) {
    int low = cells.segmentsFrom(cell);
    int high = y > 0 ? cells.segmentsTo(cell) : low;
    while (low < high) {
      steps.count++;
      int middle = (low + high) >>> 1;
      if (records.get((long) cells.segment(middle) * fields) < y) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public Search newSearch() {
    return new HiveSearch();
  }

  /** A position is a cell and an offset into its segments. */
  private final class HiveSearch implements Search {
    private final Steps steps = new Steps();
    private int x;
    private int yFrom;
    private int yTo;

    /** The segments before this one start at or before x. */
    private int started;

    private int cell = Cells.NONE;
    private boolean lastCell;

    /** The part of the cell's list that is left, and whose y is in range. */
    private int next;

    private int end;

    @Override
    public void start(Probe probe) {
      x = clampX(probe);
      yFrom = probe.yFrom;
      yTo = probe.yTo;
      started = xAxis.rank(x + 1);
      if (probe.xFrom < 0 || yFrom >= yTo) {
        cell = Cells.NONE;
      } else {
        enterFirst(probe.entry == Probe.NO_ENTRY ? locate(x, yFrom, steps) : probe.entry);
      }
    }

    private void enterFirst(int first) {
      enter(first);
      next = firstAtLeast(cell, yFrom, segments, FIELDS, steps);
    }

    private void enter(int newCell) {
      cell = newCell;
      lastCell = tops.get(cell) >= yTo;
      next = cells.segmentsFrom(cell);
      end = lastCell ? firstAtLeast(cell, yTo, segments, FIELDS, steps) : cells.segmentsTo(cell);
    }

    @Override
    public int fill(int[] out, int offset, int limit) {
      int count = 0;
      while (cell != Cells.NONE && count < limit) {
        int length = Math.min(end - next, limit - count);
        cells.copySegments(next, out, offset + count, length);
        count += reportCrossed(out, offset + count, length);
        steps.count += length;
        next += length;
        if (next < end) {
          continue;
        }
        if (lastCell) {
          cell = Cells.NONE;
        } else {
          enter(cells.above(cell, x, steps));
        }
      }
      return count;
    }

    /**
     * Replaces some segments with the vertices of those that the line at x crosses. The loops are
     * short and free of branches, so that their cache misses overlap.
     */
    private int reportCrossed(int[] out, int offset, int length) {
      int begun = offset;
      for (int i = offset; i < offset + length; i++) {
        int segment = out[i];
        out[begun] = segment;
        begun += (segment - started) >>> (Integer.SIZE - 1);
      }
      int found = offset;
      for (int i = offset; i < begun; i++) {
        long endAndVertex = segments.getPair((long) out[i] * FIELDS + X_END);
        out[found] = (int) (endAndVertex >>> Integer.SIZE);
        found += (x - (int) endAndVertex) >>> (Integer.SIZE - 1);
      }
      return found - offset;
    }

    @Override
    public boolean done() {
      return cell == Cells.NONE;
    }

    @Override
    public long position() {
      return Positions.of(cell, next - cells.segmentsFrom(cell));
    }

    @Override
    public void seek(long position) {
      int target = Positions.place(position, 0, tiers[1]);
      Positions.require(!done() && cells.spans(target, x) && tops.get(target) >= yFrom, position);
      enterFirst(target);
      int first = cells.segmentsFrom(cell);
      int index = first + Positions.offset(position, end - first);
      Positions.require(index >= next, position);
      next = index;
    }

    @Override
    public long steps() {
      return steps.count;
    }
  }
}
