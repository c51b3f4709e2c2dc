package io.joinreach.core.join;

import java.nio.ByteBuffer;

/** A way to list vertices, each once and in a fixed order. For one thread, and reused. */
public interface Listing {
  /** The most that {@link #save} writes. */
  int MAX_POSITION_BYTES = 24;

  /**
   * Writes up to {@code limit} further vertices, from {@code out[offset]} on, and returns how many.
   * The work is bounded by the limit, so a call may find none before the listing is done.
   */
  int fill(int[] out, int offset, int limit);

  boolean done();

  /** Writes how far a listing that is not done has come. */
  void save(ByteBuffer out);

  /** Just after a start, goes to where {@link #save} was called for the same question. */
  void restore(ByteBuffer in);

  /** The work done since this object was made, where that is counted. */
  default long steps() {
    return 0;
  }

  /** Passes a restored value that lies in {@code [from, to)}, and refuses any other. */
  static int within(int value, int from, int to) {
    if (value < from || value >= to) {
      throw new IllegalArgumentException(value + " is outside [" + from + ", " + to + ")");
    }
    return value;
  }
}
