package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;

/**
 * Rows of bits, all of one length, that count the ones before any index in O(1) time. A count sits
 * beside the bits that it precedes, so that one cache line nearly always answers.
 *
 * <pre>
 * for each row, length / 64 + 1 blocks of
 *   int32  ones in the row before this block
 *   int64  the block's 64 bits, least significant first
 * </pre>
 */
public final class RankedBits {
  private static final int BLOCK_SHIFT = 6;
  private static final int BLOCK_INTS = 3;

  private final Ints blocks;
  private final long rowInts;

  public RankedBits(Ints blocks, int length) {
    this.blocks = blocks;
    this.rowInts = (long) words(length) * BLOCK_INTS;
  }

  /** The 64-bit words that hold a row. A count may be asked one past its last bit. */
  public static int words(int length) {
    return (length >>> BLOCK_SHIFT) + 1;
  }

  /** The blocks of one row. */
  public static int[] encode(long[] words) {
    int[] row = new int[words.length * BLOCK_INTS];
    int ones = 0;
    int next = 0;
    for (long word : words) {
      row[next++] = ones;
      row[next++] = (int) word;
      row[next++] = (int) (word >>> Integer.SIZE);
      ones += Long.bitCount(word);
    }
    return row;
  }

  static long estimateBytes(int rows, long length) {
    return rows * ((length >>> BLOCK_SHIFT) + 1) * BLOCK_INTS * Integer.BYTES;
  }

  public int onesBefore(int row, int index) {
    long block = row * rowInts + (long) (index >>> BLOCK_SHIFT) * BLOCK_INTS;
    long earlier = (1L << index) - 1;
    return blocks.get(block) + Long.bitCount(blocks.getPair(block + 1) & earlier);
  }
}
