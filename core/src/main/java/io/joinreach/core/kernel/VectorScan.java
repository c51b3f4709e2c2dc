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
    int next = offset;
    int at = from;
    for (; at + LANES <= to; at += LANES) {
      VectorMask<Integer> below = load(keys, at).lt(bound);
      load(vertices, at).compress(below).intoArray(out, next);
      next += below.trueCount();
    }
    if (at == to) {
      return next;
    }
    if (at + LANES > keys.length() || next + LANES > outEnd) {
      return ScalarScan.scan(keys, vertices, at, to, bound, out, next);
    }
    // Lanes past the range are compressed to the end, where they are not counted.
    VectorMask<Integer> below = load(keys, at).lt(bound);
    load(vertices, at).compress(below).intoArray(out, next);
    return next + Long.bitCount(below.toLong() & ((1L << (to - at)) - 1));
  }

  private static IntVector load(Ints values, int index) {
    long offset = (long) index * Integer.BYTES;
    return IntVector.fromMemorySegment(SPECIES, values.memory(), offset, ByteOrder.LITTLE_ENDIAN);
  }
}
