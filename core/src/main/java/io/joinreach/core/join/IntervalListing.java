package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import java.nio.ByteBuffer;

/** A listing that goes along one selection's intervals. Its position is a slot. */
abstract class IntervalListing implements Listing {
  final Selection selection;

  /** The current interval, of which the slots from {@link #slot} to {@link #end} remain. */
  int number;

  int slot;
  int end;

  IntervalListing(Selection selection) {
    this.selection = selection;
  }

  @Override
  public final boolean done() {
    return slot == end;
  }

  @Override
  public final void save(ByteBuffer out) {
    out.putInt(number).putInt(slot);
  }

  @Override
  public final void restore(ByteBuffer in) {
    enter(Listing.within(in.getInt(), selection.first(), selection.end()));
    slot = Listing.within(in.getInt(), slot, end);
  }

  final void enter(int interval) {
    number = interval;
    long bounds = interval < selection.end() ? selection.interval(interval) : 0;
    slot = Selection.from(bounds);
    end = Selection.to(bounds);
  }
}
