package io.joinreach.core.cover;

import java.util.Arrays;

/**
 * Unites selections on one plain cover without links. A few intervals are sorted. More are marked
 * in a bit set, at a cost of one step for every 64 slots that they span. For one thread, and
 * reused.
 */
public final class SlotUnion {
  /** Sorting one interval costs as much as clearing and reading this many bits. */
  private static final int BITS_PER_SORTED = 4096;

  private static final int ALWAYS_SORTED = 32;
  private static final int BATCH = 256;

  private final SlotSet bits = new SlotSet();
  private final int[] batch = new int[2 * BATCH];

  /** Each with its start in the high half, so that they sort by it. */
  private long[] unsorted = new long[ALWAYS_SORTED];

  private int unsortedCount;
  private int mostSorted;
  private int slotCount;
  private boolean marking;
  private int least;
  private int greatest;

  public void reset(StoredCover cover) {
    if (marking) {
      bits.spans(Math.min(least, greatest), greatest);
    }
    slotCount = cover.slotCount();
    mostSorted = ALWAYS_SORTED + slotCount / BITS_PER_SORTED;
    if (unsorted.length < mostSorted) {
      unsorted = new long[mostSorted];
    }
    unsortedCount = 0;
    marking = false;
    least = slotCount;
    greatest = 0;
  }

  public void add(Selection selection) {
    if (!marking && unsortedCount + selection.intervalCount() > mostSorted) {
      mark();
    }
    if (selection.intervalCount() == 1) {
      long only = selection.interval(selection.first());
      add(Selection.from(only), Selection.to(only));
    } else {
      addInBatches(selection);
    }
  }

  private void add(int from, int to) {
    least = Math.min(least, from);
    greatest = Math.max(greatest, to);
    if (marking) {
      bits.add(from, to);
    } else {
      unsorted[unsortedCount++] = (long) from << Integer.SIZE | to;
    }
  }

  private void addInBatches(Selection selection) {
    for (int number = selection.first(); number < selection.end(); number += BATCH) {
      int length = 2 * selection.copyIntervals(number, batch);
      least = Math.min(least, batch[0]);
      greatest = Math.max(greatest, batch[length - 1]);
      if (marking) {
        for (int i = 0; i < length; i += 2) {
          bits.add(batch[i], batch[i + 1]);
        }
      } else {
        for (int i = 0; i < length; i += 2) {
          unsorted[unsortedCount++] = (long) batch[i] << Integer.SIZE | batch[i + 1];
        }
      }
    }
  }

  /** Whether a slot is known to be in the union. While the intervals are few, none is. */
  public boolean surelyHas(int slot) {
    return marking && bits.bit(slot) == 1;
  }

  public void writeTo(IntervalList out) {
    out.clear();
    if (marking) {
      out.addRuns(bits.words, least >>> 6, (greatest >>> 6) + 1);
      return;
    }
    sort();
    for (int i = 0; i < unsortedCount; i++) {
      out.add((int) (unsorted[i] >>> Integer.SIZE), (int) unsorted[i]);
    }
  }

  /** The library's sort takes longer to choose its method than a few intervals take to insert. */
  private void sort() {
    if (unsortedCount > ALWAYS_SORTED) {
      Arrays.sort(unsorted, 0, unsortedCount);
      return;
    }
    for (int i = 1; i < unsortedCount; i++) {
      long interval = unsorted[i];
      int at = i;
      for (; at > 0 && unsorted[at - 1] > interval; at--) {
        unsorted[at] = unsorted[at - 1];
      }
      unsorted[at] = interval;
    }
  }

  public long heapBytes() {
    return Long.BYTES * ((long) bits.words.length + unsorted.length + BATCH);
  }

  /** Turns to the bit set, so that {@link #surelyHas} knows all from now on. */
  public void mark() {
    if (marking) {
      return;
    }
    marking = true;
    bits.reset(slotCount);
    for (int i = 0; i < unsortedCount; i++) {
      bits.add((int) (unsorted[i] >>> Integer.SIZE), (int) unsorted[i]);
    }
  }
}
