package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.file.Ints;

/**
 * Lists one selection, slot by slot. Testing what it lists against the other selections joins any
 * covers with no kernel at all, and is the fastest way when this one is small.
 */
public final class Walk extends IntervalListing {
  private final Ints line;
  private long steps;

  public Walk(Selection selection) {
    super(selection);
    line = selection.cover().line();
  }

  public void start() {
    enter(selection.first());
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    int next = offset;
    int room = limit;
    while (room > 0 && !done()) {
      int length = Math.min(room, end - slot);
      if (length == 1) {
        out[next] = line.get(slot);
      } else {
        line.copy(slot, out, next, length);
      }
      next += selection.sift(number, out, next, length);
      room -= length;
      slot += length;
      if (slot == end) {
        enter(number + 1);
      }
    }
    steps += limit - room;
    return next - offset;
  }

  @Override
  public long steps() {
    return steps;
  }
}
