package io.joinreach.core.query;

import java.util.Arrays;
import java.util.BitSet;

/** Sorts distinct ranks: a few by comparison, and more as bits, which bounds time and memory. */
final class RankBuffer {
  private static final int MAX_COMPARED = 4096;

  /** Clearing and scanning this many bits costs as much as sorting one rank. */
  private static final int BITS_PER_COMPARED = 2048;

  private final int[] few = new int[MAX_COMPARED];
  private final BitSet many = new BitSet();
  private int capacity;
  private int size;
  private int taken;
  private int nextBit;

  /** Empties the buffer for ranks below {@code end}. */
  void reset(int end) {
    many.clear();
    capacity = Math.min(MAX_COMPARED, end / BITS_PER_COMPARED + 16);
    size = 0;
    taken = 0;
    nextBit = 0;
  }

  void add(int rank) {
    if (size < capacity) {
      few[size] = rank;
    } else {
      many.set(rank);
    }
    size++;
  }

  void sort() {
    if (size <= capacity) {
      Arrays.sort(few, 0, size);
    } else {
      for (int i = 0; i < capacity; i++) {
        many.set(few[i]);
      }
    }
  }

  /** After {@link #sort}, removes up to {@code limit} of the least ranks. */
  int take(int[] out, int offset, int limit) {
    int count = Math.min(limit, size - taken);
    if (size <= capacity) {
      System.arraycopy(few, taken, out, offset, count);
    } else {
      for (int i = offset; i < offset + count; i++) {
        out[i] = many.nextSetBit(nextBit);
        nextBit = out[i] + 1;
      }
    }
    taken += count;
    return count;
  }

  boolean isEmpty() {
    return taken == size;
  }

  long heapBytes() {
    return (long) Integer.BYTES * few.length + many.size() / Byte.SIZE;
  }
}
