package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.scan.BlockScan;
import io.joinreach.core.scan.Ranges;
import java.util.Arrays;

/**
 * Reports the positions of a range whose key is below a bound, in O(1 + k) time and in order.
 *
 * <p>A {@link CartesianTree} (Gabow, Bentley and Tarjan, 1984) over the minima of large groups
 * finds the next group that holds an answer. The minima of its blocks say which of them to scan,
 * and their maxima which to copy whole. The tree's table is thus a thousandth of the size that it
 * would have over the keys themselves. Immutable and safe to share between threads.
 *
 * <pre>
 * keys    int32[n]
 * minima  int32[ceil(n / 32)]  least key of each block
 * maxima  int32[ceil(n / 32)]  greatest key of each block
 * tree/                        over the least key of each group of 1,024
 * </pre>
 */
final class CartesianColumn {
  private static final int BLOCK_SHIFT = 5;
  private static final int GROUP_SHIFT = 10;
  private static final int BLOCK = 1 << BLOCK_SHIFT;
  private static final int GROUP = 1 << GROUP_SHIFT;

  private final Ints keys;
  private final Ints vertices;
  private final Ints minima;
  private final Ints maxima;
  private final CartesianTree tree;
  private final BlockScan scan = BlockScan.choose();

  /** Opens a column that reports {@code vertices[i]} for position {@code i}. */
  CartesianColumn(SectionReader in, Ints vertices) {
    this.vertices = vertices;
    keys = in.ints("keys");
    minima = in.ints("minima");
    maxima = in.ints("maxima");
    tree = new CartesianTree(in.child("tree"));
  }

  /** Writes a column of non-negative keys. */
  static void write(SectionWriter out, int[] keys) {
    int[] minima = new int[Math.ceilDiv(keys.length, BLOCK)];
    int[] maxima = new int[minima.length];
    int[] groups = new int[Math.ceilDiv(keys.length, GROUP)];
    Arrays.fill(minima, Integer.MAX_VALUE);
    Arrays.fill(groups, Integer.MAX_VALUE);
    for (int i = 0; i < keys.length; i++) {
      minima[i >>> BLOCK_SHIFT] = Math.min(minima[i >>> BLOCK_SHIFT], keys[i]);
      maxima[i >>> BLOCK_SHIFT] = Math.max(maxima[i >>> BLOCK_SHIFT], keys[i]);
      groups[i >>> GROUP_SHIFT] = Math.min(groups[i >>> GROUP_SHIFT], keys[i]);
    }
    out.ints("keys", keys);
    out.ints("minima", minima);
    out.ints("maxima", maxima);
    CartesianTree.write(out.child("tree"), groups);
  }

  static long estimateBytes(long keys) {
    return Integer.BYTES * (keys + 3 * keys / BLOCK);
  }

  int size() {
    return (int) keys.length();
  }

  /** See {@link BlockScan#keepBelowInShort}. */
  int scanShort(Ranges ranges, int bound, int[] out, int offset, int outEnd) {
    return scan.keepBelowInShort(keys, vertices, ranges, bound, out, offset, outEnd);
  }

  private int scan(int from, int to, int bound, int[] out, int offset, int outEnd) {
    return scan.keepBelow(keys, vertices, from, to, bound, out, offset, outEnd);
  }

  /** One thread's pass over a range. A subclass says which range a probe means. */
  abstract class Pass implements Search {
    private int at;
    private int end;
    private int bound;
    private long steps;

    /** Groups ahead that hold an answer, the nearest last: the tree's in-order stack. */
    private int[] ahead = new int[16];

    private int depth;

    final void begin(int from, int to, int keyBound) {
      at = from;
      end = to;
      bound = keyBound;
      depth = 0;
      steps++;
    }

    final void addSteps(int count) {
      steps += count;
    }

    @Override
    public final int fill(int[] out, int offset, int limit) {
      int length = end - at;
      if (length > Math.min(limit, Ranges.SHORT)) {
        return fillByBlocks(out, offset, offset + limit) - offset;
      }
      if (length <= 0) {
        return 0;
      }
      steps += length;
      int from = at;
      at = end;
      return scan(from, end, bound, out, offset, offset + limit) - offset;
    }

    private int fillByBlocks(int[] out, int offset, int outEnd) {
      int next = offset;
      int from = at;
      while (from < end && next < outEnd) {
        int block = from >>> BLOCK_SHIFT;
        if (minima.get(block) >= bound) {
          from = nextBlockWithAnswer(block + 1) << BLOCK_SHIFT;
          continue;
        }
        int stop = (int) Math.min(end, (long) from + outEnd - next);
        int to = (block + 1) << BLOCK_SHIFT;
        if (maxima.get(block) < bound) {
          while (to < stop && maxima.get(to >>> BLOCK_SHIFT) < bound) {
            to += BLOCK;
          }
          to = Math.min(to, stop);
          vertices.copy(from, out, next, to - from);
          next += to - from;
        } else {
          while (to < stop && isMixed(to >>> BLOCK_SHIFT)) {
            to += BLOCK;
          }
          to = Math.min(to, stop);
          next = scan(from, to, bound, out, next, outEnd);
        }
        steps += to - from;
        from = to;
      }
      at = from;
      return next;
    }

    private boolean isMixed(int block) {
      return minima.get(block) < bound && maxima.get(block) >= bound;
    }

    /** The first such block from the given one on, or one past the range. */
    private int nextBlockWithAnswer(int first) {
      int blocksPerGroup = GROUP / BLOCK;
      int endBlock = ((end - 1) >>> BLOCK_SHIFT) + 1;
      int block = first;
      while (block < endBlock) {
        if (block % blocksPerGroup == 0) {
          block = nextGroupWithAnswer(block / blocksPerGroup) * blocksPerGroup;
        }
        int stop = Math.min(endBlock, (block / blocksPerGroup + 1) * blocksPerGroup);
        int found = block < stop ? scan.firstBelow(minima, block, stop, bound) : block;
        steps += found - block + 1;
        if (found < stop) {
          return found;
        }
        block = found;
      }
      return endBlock;
    }

    /** The first such group from the given one on, or one past the range. */
    private int nextGroupWithAnswer(int first) {
      if (tree.key(first) < bound) {
        return first;
      }
      while (depth > 0 && ahead[depth - 1] < first) {
        depth--;
      }
      int found = depth > 0 ? ahead[depth - 1] : ((end - 1) >>> GROUP_SHIFT) + 1;
      while (first < found) {
        steps++;
        int root = tree.root(first, found);
        if (tree.key(root) >= bound) {
          break;
        }
        if (depth == ahead.length) {
          ahead = Arrays.copyOf(ahead, 2 * depth);
        }
        ahead[depth++] = root;
        found = root;
      }
      return found;
    }

    @Override
    public final boolean done() {
      return at >= end;
    }

    @Override
    public final long position() {
      return at;
    }

    @Override
    public final void seek(long position) {
      if (position < at || position > end) {
        throw new IllegalArgumentException(position + " is outside [" + at + ", " + end + "]");
      }
      at = (int) position;
    }

    @Override
    public final long steps() {
      return steps;
    }
  }
}
