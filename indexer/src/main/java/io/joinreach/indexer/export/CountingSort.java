package io.joinreach.indexer.export;

import java.util.function.IntUnaryOperator;

/** A stable sort by a small key, in linear time. */
final class CountingSort {
  private CountingSort() {}

  /** Returns the items in the order of their keys, which are below {@code keyCount}. */
  static int[] byKey(int[] items, int keyCount, IntUnaryOperator key) {
    int[] next = new int[keyCount + 1];
    for (int item : items) {
      next[key.applyAsInt(item) + 1]++;
    }
    for (int k = 1; k < keyCount; k++) {
      next[k] += next[k - 1];
    }
    int[] sorted = new int[items.length];
    for (int item : items) {
      sorted[next[key.applyAsInt(item)]++] = item;
    }
    return sorted;
  }
}
