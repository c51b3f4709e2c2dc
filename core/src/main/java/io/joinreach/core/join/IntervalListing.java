package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.scan.Ranges;
import java.nio.ByteBuffer;

/** A listing that goes along one selection's intervals. Its position is a slot. */
abstract class IntervalListing implements Listing {
  final Selection selection;

  /** What remains of the current interval, and some that follow. Empty only when done. */
  final Ranges ranges = new Ranges();

  /** The first interval that is not yet in {@link #ranges}. */
  private int unread;

  IntervalListing(Selection selection) {
    this.selection = selection;
  }

  @Override
  public final boolean done() {
    return ranges.isEmpty();
  }

  @Override
  public final void save(ByteBuffer out) {
    out.putInt(number()).putInt(ranges.from());
  }

  @Override
  public final void restore(ByteBuffer in) {
    enter(Listing.within(in.getInt(), selection.first(), selection.end()));
    ranges.skipTo(Listing.within(in.getInt(), ranges.from(), ranges.to()));
  }

  /** The number of the current interval. */
  final int number() {
    return unread - ranges.count();
  }

  final void enter(int interval) {
    int count = selection.copyIntervals(interval, ranges.buffer());
    ranges.reset(count);
    unread = interval + count;
  }

  /** Reads further intervals if the ranges are used up. */
  final void refill() {
    if (ranges.isEmpty() && unread < selection.end()) {
      enter(unread);
    }
  }
}
