package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.file.Ints;
import java.nio.ByteBuffer;

/**
 * Lists one selection, slot by slot. Testing what it lists against the other selections joins any
 * covers with no kernel at all, and is the fastest way when this one is small.
 */
public final class Walk implements Listing {
  /** From this length on, a bulk copy beats a loop. */
  private static final int BULK = 16;

  private final Selection selection;
  private final Ints line;
  private int number;
  private int slot;
  private int end;
  private long steps;

  public Walk(Selection selection) {
    this.selection = selection;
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
      if (length >= BULK) {
        line.copy(slot, out, next, length);
      } else {
        for (int i = 0; i < length; i++) {
          out[next + i] = line.get(slot + i);
        }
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
  public boolean done() {
    return slot == end;
  }

  @Override
  public void save(ByteBuffer out) {
    out.putInt(number).putInt(slot);
  }

  @Override
  public void restore(ByteBuffer in) {
    enter(Listing.within(in.getInt(), selection.first(), selection.end()));
    slot = Listing.within(in.getInt(), slot, end);
  }

  @Override
  public long steps() {
    return steps;
  }

  private void enter(int interval) {
    number = interval;
    long bounds = interval < selection.end() ? selection.interval(interval) : 0;
    slot = Selection.from(bounds);
    end = Selection.to(bounds);
  }
}
