package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.file.Ints;
import io.joinreach.core.scan.BlockScan;

/**
 * Lists one selection, slot by slot. Testing what it lists against the other selections joins any
 * covers with no kernel at all, and is the fastest way when this one is small.
 */
public final class Walk extends IntervalListing {
  private final Ints line;
  private final BlockScan scan;
  private long steps;

  public Walk(Selection selection) {
    this(selection, selection.cover().line());
  }

  /** Walks another line than the cover's, which must then be plain. */
  public Walk(Selection selection, Ints line) {
    super(selection);
    this.line = line;
    scan = selection.cover().scan();
  }

  public void start() {
    enter(selection.first());
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    boolean sifts = selection.needsSifting();
    int next = offset;
    int room = limit;
    while (room > 0 && !done()) {
      int length = sifts ? 0 : scan.copyShort(line, ranges, out, next, next + room) - next;
      if (length > 0) {
        next += length;
      } else {
        length = Math.min(room, ranges.to() - ranges.from());
        line.copy(ranges.from(), out, next, length);
        next += selection.sift(number(), out, next, length);
        ranges.skipTo(ranges.from() + length);
      }
      room -= length;
      refill();
    }
    steps += limit - room;
    return next - offset;
  }

  @Override
  public long steps() {
    return steps;
  }
}
