package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.kernel.CartesianKernel;
import io.joinreach.core.kernel.Probe;
import io.joinreach.core.kernel.Search;

/**
 * A {@link ProbeListing} cut down to the commonest join, a graph with a ranking. Most intervals
 * there are a few slots long, and scanning one costs less than setting up its probe would.
 */
final class CartesianListing extends IntervalListing implements JoinListing {
  private final CartesianKernel kernel;
  private final Selection prefix;
  private final Probe probe = new Probe();
  private final Search search;

  /** The slot at which {@link #search} stands, if it has been started on this interval. */
  private int searchSlot;

  CartesianListing(CartesianKernel kernel, Selection selection, Selection prefix) {
    super(selection);
    this.kernel = kernel;
    this.prefix = prefix;
    search = kernel.newSearch();
  }

  @Override
  public long cost() {
    return selection.intervalCount();
  }

  @Override
  public void start(int commonTarget) {
    probe.yTo = prefix.size();
    searchSlot = -1;
    enter(selection.first());
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    int next = offset;
    int outEnd = offset + limit;
    int lastProbe = number() + Math.min(limit, Integer.MAX_VALUE / 2) + SPARE_PROBES;
    while (!done() && next < outEnd && number() < lastProbe) {
      next = kernel.scanShort(ranges, probe.yTo, out, next, outEnd);
      if (!ranges.isEmpty() && next < outEnd) {
        next += search(out, next, outEnd - next);
      }
      refill();
    }
    return next - offset;
  }

  @Override
  public long steps() {
    return ranges.scanned() + search.steps();
  }

  private int search(int[] out, int offset, int limit) {
    if (searchSlot != ranges.from()) {
      probe.xFrom = ranges.from();
      probe.xTo = ranges.to();
      search.start(probe);
    }
    int count = search.fill(out, offset, limit);
    searchSlot = search.done() ? -1 : (int) search.position();
    ranges.skipTo(search.done() ? ranges.to() : searchSlot);
    return count;
  }
}
