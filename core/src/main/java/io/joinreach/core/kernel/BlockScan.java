package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;

/** The innermost loops of the Cartesian kernel. */
interface BlockScan {
  /**
   * Writes {@code vertices[i]} for each {@code i} in {@code [from, to)} whose key is below the
   * bound, from {@code out[offset]} on, and returns the offset after them. There is room for all of
   * the range before {@code outEnd}, and up to there it may scribble.
   */
  int keepBelow(
      Ints keys, Ints vertices, int from, int to, int bound, int[] out, int offset, int outEnd);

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
        : new ScalarScan();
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
