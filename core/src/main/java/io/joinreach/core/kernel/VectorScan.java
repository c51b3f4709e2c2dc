package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import java.nio.ByteOrder;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Scans a vector of keys at a time: compare, compress, store. */
final class VectorScan implements BlockScan {
  private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Below 256 bits there is no instruction to compress with, and the scalar scan is far faster. */
  static boolean isFast() {
    return SPECIES.vectorBitSize() >= 256;
  }

  @Override
  public int keepBelow(
      Ints keys, Ints vertices, int from, int to, int bound, int[] out, int offset, int outEnd) {
    // A loop over mapped memory is dear to enter, so a short range goes without one.
    int last = from + (Math.max(0, to - from - 1) & -LANES);
    int next =
        last == from ? offset : keepInVectors(keys, vertices, from, last, bound, out, offset);
    if (last + LANES > keys.length() || next + LANES > outEnd) {
      return ScalarScan.scan(keys, vertices, last, to, bound, out, next);
    }
    // Lanes past the range are compressed to the end, where they are not counted.
    VectorMask<Integer> below = load(keys, last).lt(bound);
    load(vertices, last).compress(below).intoArray(out, next);
    return next + Long.bitCount(below.toLong() & ((1L << (to - last)) - 1));
  }

  @Override
  public int firstBelow(Ints keys, int from, int to, int bound) {
    int at = from;
    while (at < to && at + LANES <= keys.length()) {
      int lane = load(keys, at).lt(bound).firstTrue();
      if (lane < LANES) {
        return Math.min(to, at + lane);
      }
      at += LANES;
    }
    return Math.min(to, ScalarScan.find(keys, at, to, bound));
  }

  private static int keepInVectors(
      Ints keys, Ints vertices, int from, int to, int bound, int[] out, int offset) {
    int next = offset;
    for (int at = from; at < to; at += LANES) {
      VectorMask<Integer> below = load(keys, at).lt(bound);
      load(vertices, at).compress(below).intoArray(out, next);
      next += below.trueCount();
    }
    return next;
  }

  private static IntVector load(Ints values, int index) {
    long offset = (long) index * Integer.BYTES;
    return IntVector.fromMemorySegment(SPECIES, values.memory(), offset, ByteOrder.LITTLE_ENDIAN);
  }
}
