package io.joinreach.core.scan;

/**
 * A short queue of ranges, none empty, which a {@link BlockScan} uses up from the front. Most
 * intervals of a cover are a few slots long, and taking many in one loop checks the mapping's
 * bounds and liveness once for all of them. For one thread, and reused.
 */
public final class Ranges {
  /** How many ranges it holds at most. */
  private static final int CAPACITY = 64;

  /** A range of up to this many positions is short. */
  public static final int SHORT = 64;

  /** The start and end of each range. Those from {@link #head} to {@link #tail} remain. */
  final int[] bounds = new int[2 * CAPACITY];

  int head;
  int tail;
  long scanned;

  /** Where to write starts and ends in turn, before calling {@link #reset}. */
  public int[] buffer() {
    return bounds;
  }

  /** Holds the first {@code count} ranges of the {@link #buffer}. */
  public void reset(int count) {
    head = 0;
    tail = 2 * count;
  }

  public boolean isEmpty() {
    return head == tail;
  }

  public int count() {
    return (tail - head) / 2;
  }

  /** Where what remains of the first range starts. */
  public int from() {
    return bounds[head];
  }

  /** Where the first range ends. */
  public int to() {
    return bounds[head + 1];
  }

  /** How many keys {@link BlockScan#keepBelowInShort} has tested since this queue was made. */
  public long scanned() {
    return scanned;
  }

  /** Uses up the first range as far as a position, which may be its end. */
  public void skipTo(int position) {
    bounds[head] = position;
    head += position == to() ? 2 : 0;
  }
}
