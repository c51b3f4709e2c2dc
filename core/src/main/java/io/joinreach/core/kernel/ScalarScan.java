package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;

/** Scans one key at a time, without a branch that depends on the keys. */
final class ScalarScan implements BlockScan {
  @Override
  public int keepBelow(
      Ints keys, Ints vertices, int from, int to, int bound, int[] out, int offset, int outEnd) {
    return scan(keys, vertices, from, to, bound, out, offset);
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
}
