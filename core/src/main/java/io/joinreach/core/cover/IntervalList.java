package io.joinreach.core.cover;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Disjoint intervals of one line in ascending order, none empty. For one thread, and reused. */
public final class IntervalList {
  private static final int ALWAYS_COPIED = 32;
  private static final int ALWAYS_MERGED = 8;
  private static final int EDGES_AT_ONCE = 8;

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
        addEdges(i * Long.SIZE, edges);
      }
    }
  }

  /** How many edges a word has cannot be predicted, so some more than that may be written. */
  private void addEdges(int base, long word) {
    makeRoom(length + Long.SIZE);
    int[] out = bounds;
    int at = length;
    length += Long.bitCount(word);
    for (long edges = word; edges != 0; at += EDGES_AT_ONCE) {
      for (int i = 0; i < EDGES_AT_ONCE; i++) {
        out[at + i] = base + Long.numberOfTrailingZeros(edges);
        edges &= edges - 1;
      }
    }
  }

  /** Becomes the intervals of a selection whose target has no links. */
  public void copy(Selection selection) {
    makeRoom(2 * selection.intervalCount());
    length = 2 * selection.copyIntervals(selection.first(), bounds);
  }

  /** Likewise, but it may leave out intervals that lie before or after all of another list. */
  public void copyNear(Selection selection, IntervalList other) {
    if (selection.intervalCount() <= ALWAYS_COPIED || other.length == 0) {
      copy(selection);
      return;
    }
    int first = selection.firstEndingAfter(other.bounds[0]);
    int end =
        Math.min(selection.firstEndingAfter(other.bounds[other.length - 1]) + 1, selection.end());
    makeRoom(2 * (end - first));
    length = 2 * selection.copyIntervals(first, end - first, bounds);
  }

  /**
   * Moves each start and end by a function that keeps their order. Intervals that become empty go,
   * and those that come to meet are merged: either way two equal bounds cancel.
   */
  public void project(IntUnaryOperator position) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
      int bound = position.applyAsInt(bounds[i]);
      int differing = (bounds[Math.max(kept - 1, 0)] ^ bound) | (kept - 1) >>> 31;
      bounds[kept] = bound;
      kept += ((-differing >>> 31) << 1) - 1;
    }
    length = kept;
  }

  /** Becomes what two other lists have in common, in time linear in their lengths. */
  public void intersect(IntervalList one, IntervalList other) {
    int shared = sharedStart(one, other);
    makeRoom(one.length + other.length + 2);
    System.arraycopy(one.bounds, 0, bounds, 0, shared);
    length = shared;
    addOverlaps(one, shared, other.bounds, shared, other.length);
  }

  /** Becomes what one list has and another lacks, in linear time. The other is spoilt. */
  public void subtract(IntervalList one, IntervalList other) {
    int shared = sharedStart(one, other);
    makeRoom(one.length + other.length + 4);
    length = 0;
    // With a bound before its intervals and one after, the other list is that of its gaps.
    other.makeRoom(other.length + 2);
    int[] gaps = other.bounds;
    System.arraycopy(gaps, shared, gaps, shared + 1, other.length - shared);
    gaps[shared] = 0;
    gaps[other.length + 1] = Integer.MAX_VALUE;
    addOverlaps(one, shared, gaps, shared, other.length + 2);
  }

  public long heapBytes() {
    return (long) Integer.BYTES * bounds.length;
  }

  /** Long lists of related targets often start alike, and comparing is far quicker than merging. */
  private static int sharedStart(IntervalList one, IntervalList other) {
    int length = Math.min(one.length, other.length);
    if (length <= ALWAYS_MERGED) {
      return 0;
    }
    int mismatch = Arrays.mismatch(one.bounds, 0, length, other.bounds, 0, length);
    return mismatch < 0 ? length : mismatch & -2;
  }

  /** Which list moves on cannot be predicted, so the loop has no branch. */
  private void addOverlaps(IntervalList one, int oneStart, int[] b, int bStart, int bEnd) {
    int[] a = one.bounds;
    int[] out = bounds;
    int kept = length;
    for (int i = oneStart, j = bStart; i < one.length && j < bEnd; ) {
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

  private void makeRoom(int needed) {
    if (needed > bounds.length) {
      bounds = Arrays.copyOf(bounds, Math.max(needed, bounds.length + bounds.length / 2));
    }
  }
}
