package io.joinreach.core.kernel;

import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A sequence of values, stored so that a range of it can be split by value in O(1) time a bit.
 *
 * <p>The wavelet matrix of Claude and Navarro (2012). Each level holds one bit of every value, most
 * significant first, and hands the values to the next level with the zeros stably moved ahead of
 * the ones. A <em>node</em> is an aligned range of 2<sup>height</sup> values; what it holds of any
 * range of the sequence is contiguous in its level. Takes 1.5 bits for each bit stored.
 *
 * <pre>
 * size    number      values in the sequence
 * height  number      bits of the greatest value, and at least floor: the height of the root
 * floor   number      low bits that are not stored: the height of the leaves
 * bits    RankedBits  height - floor rows of size bits, the root's first
 * </pre>
 */
final class WaveletMatrix {
  private final int rootHeight;
  private final int floor;
  private final RankedBits bits;
  private final int[] zeros;

  WaveletMatrix(SectionReader in) {
    int size = Math.toIntExact(in.number("size"));
    rootHeight = Math.toIntExact(in.number("height"));
    floor = Math.toIntExact(in.number("floor"));
    if (floor < 0 || floor > rootHeight || rootHeight >= Integer.SIZE) {
      throw in.corrupt("height is " + rootHeight + " and floor is " + floor);
    }
    bits = new RankedBits(in.ints("bits"), size);
    zeros = new int[rootHeight - floor];
    for (int level = 0; level < zeros.length; level++) {
      zeros[level] = size - bits.onesBefore(level, size);
    }
  }

  /**
   * Writes a sequence, and leaves it in the order of the leaves.
   *
   * @param observer is shown the sequence at each height below the root, and may write sections
   */
  static void write(SectionWriter out, int[] values, int floor, ObjIntConsumer<int[]> observer) {
    int rootHeight = Math.max(floor, heightFor(Sorting.end(values)));
    List<int[]> rows = new ArrayList<>();
    int[] spare = new int[values.length];
    for (int height = rootHeight - 1; height >= floor; height--) {
      rows.add(RankedBits.encode(partition(values, height, spare)));
      observer.accept(values, height);
    }
    out.number("size", values.length);
    out.number("height", rootHeight);
    out.number("floor", floor);
    try (SectionOutput section = out.open("bits")) {
      rows.forEach(row -> section.write(row, 0, row.length));
    }
  }

  /** The height of the root over values less than {@code end}. */
  static int heightFor(long end) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.max(end - 1, 0));
  }

  /** Stably moves the values that lack a bit ahead of those that have it; returns who had it. */
  private static long[] partition(int[] values, int bit, int[] spare) {
    long[] words = new long[RankedBits.words(values.length)];
    int zeros = 0;
    int ones = 0;
    long word = 0;
    for (int i = 0; i < values.length; i++) {
      int value = values[i];
      int one = (value >>> bit) & 1;
      word = (i % Long.SIZE == 0 ? 0 : word) | (long) one << i;
      words[i / Long.SIZE] = word;
      // Storing to both sides spares a branch that no processor could predict.
      values[zeros] = value;
      spare[ones] = value;
      zeros += 1 - one;
      ones += one;
    }
    System.arraycopy(spare, 0, values, zeros, ones);
    return words;
  }

  int rootHeight() {
    return rootHeight;
  }

  int floor() {
    return floor;
  }

  /** How many of the values at {@code [from, to)} are less than a bound. Needs a floor of 0. */
  int countBelow(int from, int to, int bound) {
    if (bound <= 0) {
      return 0;
    }
    if (bound >>> rootHeight != 0) {
      return to - from;
    }
    int count = 0;
    for (int level = 0; level < zeros.length && from < to; level++) {
      int onesFrom = bits.onesBefore(level, from);
      int onesTo = bits.onesBefore(level, to);
      if (((bound >>> (rootHeight - 1 - level)) & 1) == 0) {
        from -= onesFrom;
        to -= onesTo;
      } else {
        count += (to - from) - (onesTo - onesFrom);
        from = zeros[level] + onesFrom;
        to = zeros[level] + onesTo;
      }
    }
    return count;
  }

  /**
   * A depth-first walk, in order of value, over the nodes that overlap a range of values and hold
   * part of a range of the sequence. Its user decides how deep to go.
   */
  final class Walk {
    private static final int FRAME_INTS = 4;

    private final boolean descending;
    private final Steps steps;
    private final int[] stack = new int[(zeros.length + 1) * FRAME_INTS];
    private int stackSize;
    private int valueFrom;
    private int valueTo;

    /** The current node holds the values from {@code least} on, at {@code [from, to)}. */
    int least;

    int height;
    int from;
    int to;

    Walk(boolean descending, Steps steps) {
      this.descending = descending;
      this.steps = steps;
    }

    void start(int indexFrom, int indexTo, int valueFrom, int valueTo) {
      this.valueFrom = valueFrom;
      this.valueTo = valueTo;
      stop();
      if (valueFrom < valueTo) {
        push(0, rootHeight, indexFrom, indexTo);
      }
    }

    void stop() {
      stackSize = 0;
    }

    /** Moves to the next node, if there is one. */
    boolean next() {
      if (stackSize == 0) {
        return false;
      }
      to = stack[--stackSize];
      from = stack[--stackSize];
      height = stack[--stackSize];
      least = stack[--stackSize];
      steps.count++;
      return true;
    }

    /** Makes the children of the current node, which is no leaf, the next to be visited. */
    void descend() {
      int level = rootHeight - height;
      int onesFrom = bits.onesBefore(level, from);
      int onesTo = bits.onesBefore(level, to);
      int below = height - 1;
      if (descending) {
        push(least, below, from - onesFrom, to - onesTo);
      }
      push(least + (1 << below), below, zeros[level] + onesFrom, zeros[level] + onesTo);
      if (!descending) {
        push(least, below, from - onesFrom, to - onesTo);
      }
    }

    private void push(int nodeLeast, int nodeHeight, int nodeFrom, int nodeTo) {
      if (nodeFrom < nodeTo && nodeLeast < valueTo && nodeLeast + (1L << nodeHeight) > valueFrom) {
        stack[stackSize++] = nodeLeast;
        stack[stackSize++] = nodeHeight;
        stack[stackSize++] = nodeFrom;
        stack[stackSize++] = nodeTo;
      }
    }
  }
}
