package io.joinreach.core.kernel;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.Arrays;

/**
 * Counts the points of a rectangle in O(log n) time, and lists them in order of y in O(log n) time
 * each.
 *
 * <p>A {@link WaveletMatrix} over the y of the points in order of x: 1.5 log n bits a point, which
 * is 4.5 bytes at 2<sup>24</sup> slots. It stores no vertices, so its searches <em>report each
 * match's y</em> and the caller finds the vertex in that slot.
 *
 * <pre>
 * x/  Axis           rank of each x
 * y/  WaveletMatrix  y of each point, in order of x
 * </pre>
 */
public final class CountingKernel implements Kernel {
  private final Axis xAxis;
  private final WaveletMatrix ys;

  private CountingKernel(SectionReader in) {
    xAxis = new Axis(in.child("x"));
    ys = new WaveletMatrix(in.child("y"));
  }

  /** Writes points. Their vertices are not read. */
  public static void write(SectionWriter out, Items items) {
    int[] byX = Sorting.order(items.x());
    Axis.write(out.child("x"), Sorting.arrange(items.x(), byX));
    WaveletMatrix.write(out.child("y"), Sorting.arrange(items.y(), byX), 0, (_, _) -> {});
  }

  public static CountingKernel open(SectionReader in) {
    return new CountingKernel(in);
  }

  /** The size for items that have a slot each. */
  public static long estimateBytes(long items) {
    return RankedBits.estimateBytes(WaveletMatrix.heightFor(items), items);
  }

  /** The number of matches. */
  public int count(Probe probe) {
    int from = xAxis.rank(probe.xFrom);
    int to = xAxis.rank(probe.xTo);
    if (from >= to || probe.yFrom >= probe.yTo) {
      return 0;
    }
    return ys.countBelow(from, to, probe.yTo) - ys.countBelow(from, to, probe.yFrom);
  }

  /** A search that reports the y of each match, least first. */
  @Override
  public Search newSearch() {
    return new OrderedSearch(false);
  }

  /** A search that reports the y of each match, greatest first. */
  public Search newDescendingSearch() {
    return new OrderedSearch(true);
  }

  /** Stands on a leaf. A position is its y and how often that is still to be reported. */
  private final class OrderedSearch implements Search {
    private final boolean descending;
    private final Steps steps = new Steps();
    private final WaveletMatrix.Walk walk;
    private int from;
    private int to;
    private int yFrom;
    private int yTo;
    private int pending;

    OrderedSearch(boolean descending) {
      this.descending = descending;
      this.walk = ys.new Walk(descending, steps);
    }

    @Override
    public void start(Probe probe) {
      from = xAxis.rank(probe.xFrom);
      to = xAxis.rank(probe.xTo);
      yFrom = probe.yFrom;
      yTo = probe.yTo;
      walk.start(from, to, yFrom, yTo);
      nextLeaf();
    }

    @Override
    public int fill(int[] out, int offset, int limit) {
      int count = 0;
      while (pending > 0 && count < limit) {
        int taken = Math.min(pending, limit - count);
        Arrays.fill(out, offset + count, offset + count + taken, walk.least);
        count += taken;
        pending -= taken;
        if (pending == 0) {
          nextLeaf();
        }
      }
      return count;
    }

    private void nextLeaf() {
      pending = 0;
      while (walk.next()) {
        if (walk.height == 0) {
          pending = walk.to - walk.from;
          return;
        }
        walk.descend();
      }
    }

    @Override
    public boolean done() {
      return pending == 0;
    }

    @Override
    public long position() {
      return Positions.of(walk.least, pending - 1);
    }

    @Override
    public void seek(long position) {
      int y = Positions.place(position, yFrom, yTo);
      walk.start(from, to, descending ? yFrom : y, descending ? y + 1 : yTo);
      nextLeaf();
      pending = Positions.offset(position, pending - 1) + 1;
    }

    @Override
    public long steps() {
      return steps.count;
    }
  }
}
