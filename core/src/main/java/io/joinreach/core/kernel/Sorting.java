package io.joinreach.core.kernel;

import java.util.Arrays;

/** Sorts parallel arrays by way of an order: the indexes of their elements, first to last. */
final class Sorting {
  /** Counting pays while there are at most this many possible keys for each element. */
  private static final int MAX_SPARSENESS = 4;

  private Sorting() {}

  /** The order of ascending non-negative keys. Equal keys keep their order. */
  static int[] order(int[] keys) {
    int greatest = 0;
    boolean sorted = true;
    for (int key : keys) {
      sorted &= key >= greatest;
      greatest = Math.max(greatest, key);
    }
    if (sorted) {
      return identity(keys.length);
    }
    return greatest / MAX_SPARSENESS < keys.length
        ? orderByCounting(keys, greatest)
        : orderByComparing(keys);
  }

  /** The order of ascending {@code first} keys, and among equals of ascending {@code second}. */
  static int[] order(int[] first, int[] second) {
    int[] bySecond = order(second);
    return arrange(bySecond, order(arrange(first, bySecond)));
  }

  /** A copy of the values that an order names, in that order. */
  static int[] arrange(int[] values, int[] order) {
    int[] arranged = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      arranged[i] = values[order[i]];
    }
    return arranged;
  }

  /** The place of each element in an order. */
  static int[] invert(int[] order) {
    int[] places = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      places[order[i]] = i;
    }
    return places;
  }

  static int[] identity(int size) {
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    return order;
  }

  /** One more than the greatest of some non-negative keys, or 0 if there are none. */
  static int end(int[] keys) {
    int greatest = -1;
    for (int key : keys) {
      greatest = Math.max(greatest, key);
    }
    return greatest + 1;
  }

  private static int[] orderByCounting(int[] keys, int greatest) {
    int[] next = new int[greatest + 2];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 0; key < greatest; key++) {
      next[key + 1] += next[key];
    }
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[next[keys[i]]++] = i;
    }
    return order;
  }

  private static int[] orderByComparing(int[] keys) {
    long[] pairs = new long[keys.length];
    Arrays.setAll(pairs, i -> (long) keys[i] << Integer.SIZE | i);
    Arrays.sort(pairs);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) pairs[i]);
    return order;
  }
}
