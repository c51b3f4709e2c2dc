package io.joinreach.core.cover;

import java.util.Arrays;

/** Disjoint intervals of one line in ascending order, none empty. For one thread, and reused. */
public final class IntervalList {
  /** The start and end of each interval. */
  int[] bounds = new int[8];

  private int length;

  public int count() {
    return length / 2;
  }

  public int from(int number) {
    return bounds[2 * number];
  }

  public int to(int number) {
    return bounds[2 * number + 1];
  }

  /** How many slots the intervals hold. */
  public int size() {
    int size = 0;
    for (int i = 0; i < length; i += 2) {
      size += bounds[i + 1] - bounds[i];
    }
    return size;
  }

  public boolean contains(int point) {
    int found = Arrays.binarySearch(bounds, 0, length, point);
    if (found >= 0 && found % 2 == 1) {
      return found + 1 < length && bounds[found + 1] == point;
    }
    return found >= 0 || ~found % 2 == 1;
  }

  public void clear() {
    length = 0;
  }

  /** Adds an interval that starts no earlier than the last, with which it merges if they meet. */
  public void add(int from, int to) {
    if (length > 0 && from <= bounds[length - 1]) {
      bounds[length - 1] = Math.max(bounds[length - 1], to);
    } else if (from < to) {
      makeRoom(length + 2);
      bounds[length++] = from;
      bounds[length++] = to;
    }
  }

  /** Adds the runs of ones in {@code words[first, end)}, of which the last bit is zero. */
  void addRuns(long[] words, int first, int end) {
    long carry = 0;
    for (int i = first; i < end; i++) {
      long edges = words[i] ^ (words[i] << 1 | carry);
      carry = words[i] >>> (Long.SIZE - 1);
      if (edges != 0) {
        makeRoom(length + Long.SIZE);
        for (; edges != 0; edges &= edges - 1) {
          bounds[length++] = i * Long.SIZE + Long.numberOfTrailingZeros(edges);
        }
      }
    }
  }

  /** Becomes the intervals of a selection whose target has no links. */
  public void copy(Selection selection) {
    makeRoom(2 * selection.intervalCount());
    length = 2 * selection.copyIntervals(selection.first(), bounds);
  }

  /** Becomes the gaps between its intervals, with those before and after them on a line. */
  public void invert(int slotCount) {
    makeRoom(length + 2);
    int start = 0;
    int kept = 0;
    for (int i = 0; i < length; i += 2) {
      int from = bounds[i];
      int to = bounds[i + 1];
      bounds[kept] = start;
      bounds[kept + 1] = from;
      kept += start < from ? 2 : 0;
      start = to;
    }
    length = kept;
    add(start, slotCount);
  }

  /** Becomes what two other lists have in common, in time linear in their lengths. */
  public void intersect(IntervalList one, IntervalList other) {
    makeRoom(one.length + other.length + 2);
    int[] a = one.bounds;
    int[] b = other.bounds;
    int[] out = bounds;
    int kept = 0;
    // Which list moves on cannot be predicted, so the loop has no branch.
    for (int i = 0, j = 0; i < one.length && j < other.length; ) {
      int from = Math.max(a[i], b[j]);
      int to = Math.min(a[i + 1], b[j + 1]);
      out[kept] = from;
      out[kept + 1] = to;
      kept += ((from - to) >>> 31) << 1;
      int otherEndsFirst = ((b[j + 1] - a[i + 1]) >>> 31) << 1;
      j += otherEndsFirst;
      i += 2 - otherEndsFirst;
    }
    length = kept;
  }

  public long heapBytes() {
    return (long) Integer.BYTES * bounds.length;
  }

  private void makeRoom(int needed) {
    if (needed > bounds.length) {
      bounds = Arrays.copyOf(bounds, Math.max(needed, bounds.length + bounds.length / 2));
    }
  }
}
