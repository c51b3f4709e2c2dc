package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.Arrays;

/**
 * An array of keys that skips to the next block with a key at most a cap. A skip over d keys takes
 * O(1 + log d) time, and the tree adds 4% to the keys.
 *
 * <pre>
 * keys        int32[n]
 * blockShift  number    a block has 2^blockShift keys
 * fanShift    number    a node has 2^fanShift children
 * minima      int32[]   least key of each block, then of each node of each level, up to the root
 * </pre>
 */
final class MinimaTree {
  private static final int BLOCK_SHIFT = 5;
  private static final int FAN_SHIFT = 3;

  private final Ints keys;
  private final Ints minima;
  private final int blockShift;
  private final int fanShift;
  private final int[] levelStarts;

  MinimaTree(SectionReader in) {
    keys = in.ints("keys");
    minima = in.ints("minima");
    blockShift = shift(in, "blockShift");
    fanShift = shift(in, "fanShift");
    IntList starts = new IntList();
    starts.add(0);
    int width = Math.toIntExact(Math.ceilDiv(keys.length(), 1 << blockShift));
    for (; width > 1; width = Math.ceilDiv(width, 1 << fanShift)) {
      starts.add(starts.get(starts.size() - 1) + width);
    }
    levelStarts = starts.toArray();
  }

  private static int shift(SectionReader in, String name) {
    long shift = in.number(name);
    if (shift < 1 || shift > Short.SIZE) {
      throw in.corrupt(name + " is " + shift);
    }
    return (int) shift;
  }

  static void write(SectionWriter out, int[] keys) {
    out.ints("keys", keys);
    out.number("blockShift", BLOCK_SHIFT);
    out.number("fanShift", FAN_SHIFT);
    try (SectionOutput section = out.open("minima")) {
      int[] level = minima(keys, BLOCK_SHIFT);
      section.write(level, 0, level.length);
      while (level.length > 1) {
        level = minima(level, FAN_SHIFT);
        section.write(level, 0, level.length);
      }
    }
  }

  static long estimateBytes(long keys) {
    long blocks = keys >>> BLOCK_SHIFT;
    return (keys + blocks + blocks / ((1 << FAN_SHIFT) - 1)) * Integer.BYTES;
  }

  private static int[] minima(int[] values, int shift) {
    int[] minima = new int[Math.ceilDiv(values.length, 1 << shift)];
    Arrays.fill(minima, Integer.MAX_VALUE);
    for (int i = 0; i < values.length; i++) {
      minima[i >>> shift] = Math.min(minima[i >>> shift], values[i]);
    }
    return minima;
  }

  int key(int index) {
    return keys.get(index);
  }

  /** The number of indexes from this one to the end of its block. */
  int leftInBlock(int index) {
    int blockSize = 1 << blockShift;
    return blockSize - (index & (blockSize - 1));
  }

  /** The first index in {@code [from, to)} whose block has a key at most the cap, or {@code to}. */
  int skip(int from, int to, int cap, Steps steps) {
    int level = 0;
    int node = from >>> blockShift;
    while (true) {
      long first = (long) node << (blockShift + level * fanShift);
      if (Math.max(first, from) >= to) {
        return to;
      }
      steps.count++;
      if (minima.get((long) levelStarts[level] + node) > cap) {
        node++;
        if (Integer.numberOfTrailingZeros(node) >= fanShift) {
          level++;
          node >>>= fanShift;
        }
      } else if (level > 0) {
        level--;
        node <<= fanShift;
      } else {
        return (int) Math.max(first, from);
      }
    }
  }
}
