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

  private StoredCover cover;
  private int unsortedCount;
  private int mostSorted;
  private boolean marking;
  private int least;
  private int greatest;

  /** It must be {@link #reset} before it is used. */
  public SlotUnion(StoredCover line) {
    cover = line;
  }

  /** Empties the union, and moves it to a line. */
  public void reset(StoredCover line) {
    if (marking) {
      bits.spans(Math.min(least, greatest), greatest);
    }
    cover = line;
    mostSorted = ALWAYS_SORTED + cover.slotCount() / BITS_PER_SORTED;
    if (unsorted.length < mostSorted) {
      unsorted = new long[mostSorted];
    }
    unsortedCount = 0;
    marking = false;
    least = cover.slotCount();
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

  /** Keeps those of some vertices that are not {@linkplain #surelyHas known} to be in the union. */
  public int keepOutsiders(int[] vertices, int count) {
    if (!marking) {
      return count;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      kept += 1 - bits.bit(cover.source(vertex));
    }
    return kept;
  }

  public void writeTo(IntervalList out) {
    out.clear();
    if (marking) {
      out.addRuns(bits.words, least >>> 6, (greatest >>> 6) + 1);
      return;
    }
    if (unsortedCount > ALWAYS_SORTED) {
      Arrays.sort(unsorted, 0, unsortedCount);
    } else {
      sortFew(unsorted, unsortedCount);
    }
    for (int i = 0; i < unsortedCount; i++) {
      out.add((int) (unsorted[i] >>> Integer.SIZE), (int) unsorted[i]);
    }
  }

  /** Sorts by insertion, which for a few keys takes less than the library's sort does to begin. */
  public static void sortFew(long[] keys, int count) {
    for (int i = 1; i < count; i++) {
      long key = keys[i];
      int at = i;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
      }
      keys[at] = key;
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
    bits.reset(cover.slotCount());
    for (int i = 0; i < unsortedCount; i++) {
      bits.add((int) (unsorted[i] >>> Integer.SIZE), (int) unsorted[i]);
    }
  }
}
