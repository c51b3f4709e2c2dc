package io.joinreach.core.scan;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.ULT;

import io.joinreach.core.file.Ints;
import java.nio.ByteOrder;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Scans a vector of keys at a time: compare, compress, store.
 *
 * <p>No vector is carried from one turn of a loop to the next. The JIT knows the class of such a
 * vector only from a profile, which a busy JVM may not have taken, and then it allocates every one.
 */
final class VectorScan implements BlockScan {
  /** Wider vectors would be longer than most ranges. */
  private static final VectorSpecies<Integer> SPECIES =
      IntVector.SPECIES_PREFERRED.vectorBitSize() > 512
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();

  /** Lane {@code i} has only bit {@code i} set. */
  private static final IntVector LANE_BITS =
      IntVector.broadcast(SPECIES, 1).lanewise(LSHL, IntVector.zero(SPECIES).addIndex(1));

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
    return next + Long.bitCount(firstLanes(below, to - last));
  }

  @Override
  public int keepBelowInShort(
      Ints keys, Ints vertices, Ranges ranges, int bound, int[] out, int offset, int outEnd) {
    int[] bounds = ranges.bounds;
    int head = ranges.head;
    int scanned = 0;
    int next = offset;
    while (head < ranges.tail) {
      int from = bounds[head];
      int length = bounds[head + 1] - from;
      if (!vectorsFit(keys, from, length, outEnd - next)) {
        break;
      }
      int lanes = Math.min(length, LANES);
      VectorMask<Integer> below = load(keys, from).lt(bound);
      load(vertices, from).compress(below).intoArray(out, next);
      next += Long.bitCount(firstLanes(below, lanes));
      scanned += lanes;
      if (length > LANES) {
        bounds[head] = from + LANES;
      } else {
        head += 2;
      }
    }
    ranges.head = head;
    ranges.scanned += scanned;
    return ScalarScan.INSTANCE.keepBelowInShort(keys, vertices, ranges, bound, out, next, outEnd);
  }

  @Override
  public int copyShort(Ints vertices, Ranges ranges, int[] out, int offset, int outEnd) {
    int[] bounds = ranges.bounds;
    int head = ranges.head;
    int next = offset;
    while (head < ranges.tail) {
      int from = bounds[head];
      int length = bounds[head + 1] - from;
      if (!vectorsFit(vertices, from, length, outEnd - next)) {
        break;
      }
      load(vertices, from).intoArray(out, next);
      if (length > LANES) {
        next += LANES;
        bounds[head] = from + LANES;
      } else {
        next += length;
        head += 2;
      }
    }
    ranges.head = head;
    return ScalarScan.INSTANCE.copyShort(vertices, ranges, out, next, outEnd);
  }

  @Override
  public int keepInside(
      int[] bounds, int intervals, int[] keys, int count, int[] vertices, int from, int offset) {
    int next = offset;
    for (int at = 0; at < count; at += LANES) {
      IntVector some = IntVector.fromArray(SPECIES, keys, at);
      long inside = 0;
      for (int i = 0; i != 2 * intervals; i += 2) {
        inside |= some.sub(bounds[i]).compare(ULT, bounds[i + 1] - bounds[i]).toLong();
      }
      if (at + LANES <= count) {
        VectorMask<Integer> kept = LANE_BITS.and((int) inside).compare(NE, 0);
        IntVector.fromArray(SPECIES, vertices, from + at).compress(kept).intoArray(vertices, next);
        next += Long.bitCount(inside);
      } else {
        for (inside &= (1L << (count - at)) - 1; inside != 0; inside &= inside - 1) {
          vertices[next++] = vertices[from + at + Long.numberOfTrailingZeros(inside)];
        }
      }
    }
    return next;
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

  /** Whether a range is short, and leaves a whole vector to read and to write at each point. */
  private static boolean vectorsFit(Ints values, int from, int length, int room) {
    return length <= Ranges.SHORT && length <= room - LANES && from <= values.length() - LANES;
  }

  private static long firstLanes(VectorMask<Integer> mask, int count) {
    return mask.toLong() & ((1L << count) - 1);
  }

  private static IntVector load(Ints values, int index) {
    long offset = (long) index * Integer.BYTES;
    return IntVector.fromMemorySegment(SPECIES, values.memory(), offset, ByteOrder.LITTLE_ENDIAN);
  }
}
