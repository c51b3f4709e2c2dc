package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.CountingKernel;
import io.joinreach.core.kernel.Items;
import io.joinreach.core.kernel.Probe;

/**
 * Counts what two selections have in common without listing it, in O(log n) time for each pair of
 * their intervals. Both covers give a vertex one slot. Where y is a ranking, the kernel also lists
 * in its order.
 *
 * <pre>
 * x, y     number          the graphs
 * kernel/  CountingKernel  each listed vertex at its two slots
 * </pre>
 */
public record Counter(int x, int y, CountingKernel kernel) {
  /** The cost of one pair of intervals, in the unit of {@link KernelKind#probeCost}. */
  public static final int PAIR_COST = 128;

  static Counter open(SectionReader in) {
    return new Counter(
        (int) in.number("x"), (int) in.number("y"), CountingKernel.open(in.child("kernel")));
  }

  public static void write(SectionWriter out, int x, int y, Items points) {
    out.number("x", x);
    out.number("y", y);
    CountingKernel.write(out.child("kernel"), points);
  }

  public long count(Selection xs, Selection ys, Probe probe) {
    long count = 0;
    for (int i = xs.first(); i < xs.end(); i++) {
      probe.xFrom = Selection.from(xs.interval(i));
      probe.xTo = Selection.to(xs.interval(i));
      for (int j = ys.first(); j < ys.end(); j++) {
        probe.yFrom = Selection.from(ys.interval(j));
        probe.yTo = Selection.to(ys.interval(j));
        count += kernel.count(probe);
      }
    }
    return count;
  }
}
