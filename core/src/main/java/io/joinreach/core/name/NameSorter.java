package io.joinreach.core.name;

import java.util.Arrays;

/**
 * Sorts names as unsigned bytes, with no object per name.
 *
 * <p>A most-significant-digit radix sort whose digit is several bytes wide. A digit and an id share
 * one {@code long}, so each round is a primitive sort; runs of equal digits are sorted again by the
 * next digit. From the top, a key holds the digit's bytes (padded with zeros), how many of them the
 * name really has, and the id.
 */
final class NameSorter {
  private static final int COUNT_BITS = 3;

  private final NameSource names;
  private final long[] keys;
  private final int idBits;
  private final int digitBytes;
  private final byte[] first = new byte[NameTable.MAX_NAME_BYTES];
  private final byte[] current = new byte[NameTable.MAX_NAME_BYTES];

  /** Runs still to sort, as triples: from, to, and the length of the prefix that they share. */
  private int[] pending = new int[3 * 64];

  private int pendingSize;

  private NameSorter(NameSource names) {
    this.names = names;
    keys = new long[names.size()];
    Arrays.setAll(keys, id -> id);
    idBits = Integer.SIZE - Integer.numberOfLeadingZeros(keys.length);
    digitBytes = (Long.SIZE - 1 - COUNT_BITS - idBits) / Byte.SIZE;
  }

  static int[] sort(NameSource names) {
    return new NameSorter(names).sort();
  }

  private int[] sort() {
    push(0, keys.length, 0);
    while (pendingSize > 0) {
      pendingSize -= 3;
      sortRun(pending[pendingSize], pending[pendingSize + 1], pending[pendingSize + 2]);
    }
    int[] order = new int[keys.length];
    Arrays.setAll(order, this::idAt);
    return order;
  }

  private void sortRun(int from, int to, int depth) {
    for (int i = from; i < to; i++) {
      keys[i] = key(idAt(i), depth);
    }
    Arrays.sort(keys, from, to);
    if (digitAt(from) == digitAt(to - 1)) {
      if (!hasFullDigit(from)) {
        throw new IllegalArgumentException(
            "names " + idAt(from) + " and " + idAt(to - 1) + " are equal");
      }
      push(from, to, sharedPrefix(from, to));
      return;
    }
    int start = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || digitAt(i) != digitAt(start)) {
        push(start, i, depth + digitBytes);
        start = i;
      }
    }
  }

  private long key(int id, int depth) {
    names.copy(id, current, 0);
    int present = Math.clamp(names.length(id) - (long) depth, 0, digitBytes);
    long digit = 0;
    for (int i = 0; i < present; i++) {
      digit = digit << Byte.SIZE | Byte.toUnsignedInt(current[depth + i]);
    }
    digit <<= Byte.SIZE * (digitBytes - present);
    return (digit << COUNT_BITS | present) << idBits | id;
  }

  /** Measuring a long common prefix, such as that of URLs, saves a round for each digit of it. */
  private int sharedPrefix(int from, int to) {
    names.copy(idAt(from), first, 0);
    int shared = names.length(idAt(from));
    for (int i = from + 1; i < to; i++) {
      names.copy(idAt(i), current, 0);
      int mismatch = Arrays.mismatch(first, 0, shared, current, 0, names.length(idAt(i)));
      shared = mismatch < 0 ? shared : mismatch;
    }
    return shared;
  }

  private void push(int from, int to, int depth) {
    if (to - from < 2) {
      return;
    }
    if (pendingSize == pending.length) {
      pending = Arrays.copyOf(pending, 2 * pendingSize);
    }
    pending[pendingSize++] = from;
    pending[pendingSize++] = to;
    pending[pendingSize++] = depth;
  }

  private int idAt(int index) {
    return (int) (keys[index] & ((1L << idBits) - 1));
  }

  private long digitAt(int index) {
    return keys[index] >>> idBits;
  }

  private boolean hasFullDigit(int index) {
    return (digitAt(index) & ((1 << COUNT_BITS) - 1)) == digitBytes;
  }
}
