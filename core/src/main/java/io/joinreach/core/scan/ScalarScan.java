package io.joinreach.core.scan;

import io.joinreach.core.file.Ints;

/** Scans one key at a time, without a branch that depends on the keys. */
final class ScalarScan implements BlockScan {
  static final ScalarScan INSTANCE = new ScalarScan();

  private ScalarScan() {}

  @Override
  public int keepBelow(
      Ints keys, Ints vertices, int from, int to, int bound, int[] out, int offset, int outEnd) {
    return scan(keys, vertices, from, to, bound, out, offset);
  }

  @Override
  public int keepBelowInShort(
      Ints keys, Ints vertices, Ranges ranges, int bound, int[] out, int offset, int outEnd) {
    int next = offset;
    for (; startsShort(ranges, outEnd - next); ranges.head += 2) {
      next = scan(keys, vertices, ranges.from(), ranges.to(), bound, out, next);
      ranges.scanned += ranges.to() - ranges.from();
    }
    return next;
  }

  @Override
  public int copyShort(Ints vertices, Ranges ranges, int[] out, int offset, int outEnd) {
    int next = offset;
    for (; startsShort(ranges, outEnd - next); ranges.head += 2) {
      int length = ranges.to() - ranges.from();
      if (length == 1) {
        out[next] = vertices.get(ranges.from());
      } else {
        vertices.copy(ranges.from(), out, next, length);
      }
      next += length;
    }
    return next;
  }

  @Override
  public int keepInside(
      int[] bounds, int intervals, int[] keys, int count, int[] vertices, int from, int offset) {
    int next = offset;
    for (int i = 0; i < count; i++) {
      int key = keys[i];
      int last = 0;
      for (int left = intervals; left > 1; left -= left >>> 1) {
        int middle = last + (left >>> 1);
        last = bounds[2 * middle] <= key ? middle : last;
      }
      vertices[next] = vertices[from + i];
      next += (~(key - bounds[2 * last]) & (key - bounds[2 * last + 1])) >>> 31;
    }
    return next;
  }

  @Override
  public int firstBelow(Ints keys, int from, int to, int bound) {
    return find(keys, from, to, bound);
  }

  static int find(Ints keys, int from, int to, int bound) {
    int at = from;
    while (at < to && keys.get(at) >= bound) {
      at++;
    }
    return at;
  }

  static int scan(Ints keys, Ints vertices, int from, int to, int bound, int[] out, int offset) {
    int next = offset;
    for (int i = from; i < to; i++) {
      out[next] = vertices.get(i);
      next += (keys.get(i) - bound) >>> 31;
    }
    return next;
  }

  private static boolean startsShort(Ranges ranges, int room) {
    return !ranges.isEmpty() && ranges.to() - ranges.from() <= Math.min(Ranges.SHORT, room);
  }
}
