package io.joinreach.core.scan;

import io.joinreach.core.file.Ints;

/** Loops over a few neighbouring integers at a time. Stateless. */
public sealed interface BlockScan permits ScalarScan, VectorScan {
  /**
   * Writes {@code vertices[i]} for each {@code i} in {@code [from, to)} whose key is below the
   * bound, from {@code out[offset]} on, and returns the offset after them. There is room for all of
   * the range before {@code outEnd}, and up to there it may scribble.
   */
  int keepBelow(
      Ints keys, Ints vertices, int from, int to, int bound, int[] out, int offset, int outEnd);

  /**
   * Does {@link #keepBelow} for the ranges at the front of the queue, and uses them up. It stops
   * before the first that is not short, or is longer than the room that is left.
   */
  int keepBelowInShort(
      Ints keys, Ints vertices, Ranges ranges, int bound, int[] out, int offset, int outEnd);

  /** As {@link #keepBelowInShort}, but writes every vertex. */
  int copyShort(Ints vertices, Ranges ranges, int[] out, int offset, int outEnd);

  /**
   * Moves {@code vertices[from + i]} down, to {@code vertices[offset]} on, for each {@code i} below
   * {@code count} whose key lies in an interval. Returns the offset after them.
   *
   * @param bounds the start and end of each of at least one interval, ascending
   * @param keys an array whose length is a multiple of 16
   */
  int keepInside(
      int[] bounds, int intervals, int[] keys, int count, int[] vertices, int from, int offset);

  /** The first position in {@code [from, to)} whose key is below the bound, or {@code to}. */
  int firstBelow(Ints keys, int from, int to, int bound);

  /**
   * The vector scan where the JVM has its module and the hardware is fast at it, or else its scalar
   * twin. The system property {@code joinreach.scan} forces {@code scalar} or {@code vector}.
   */
  static BlockScan choose() {
    String forced = System.getProperty("joinreach.scan", "");
    if (forced.equals("vector")) {
      return new VectorScan();
    }
    return !forced.equals("scalar") && hasVectorModule() && VectorScan.isFast()
        ? new VectorScan()
        : ScalarScan.INSTANCE;
  }

  private static boolean hasVectorModule() {
    try {
      Class.forName("jdk.incubator.vector.IntVector");
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
