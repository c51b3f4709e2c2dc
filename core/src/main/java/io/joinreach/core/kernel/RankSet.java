package io.joinreach.core.kernel;

/** A set of ranks that finds the next member in O(log n / log 64) time: bit sets over bit sets. */
final class RankSet {
  private static final int WORD_SHIFT = 6;

  /** A bit of a later level says that a word of the level before it is not empty. */
  private final long[][] levels;

  RankSet(int size) {
    levels = new long[WaveletMatrix.heightFor(size) / WORD_SHIFT + 1][];
    int width = size;
    for (int level = 0; level < levels.length; level++) {
      width = (width >>> WORD_SHIFT) + 1;
      levels[level] = new long[width];
    }
  }

  void add(int rank) {
    int bit = rank;
    for (long[] words : levels) {
      words[bit >>> WORD_SHIFT] |= 1L << bit;
      bit >>>= WORD_SHIFT;
    }
  }

  void remove(int rank) {
    int bit = rank;
    for (long[] words : levels) {
      words[bit >>> WORD_SHIFT] &= ~(1L << bit);
      bit >>>= WORD_SHIFT;
      if (words[bit] != 0) {
        return;
      }
    }
  }

  /** The least member that is at least this rank. There must be one. */
  int ceiling(int rank) {
    int level = 0;
    int bit = rank;
    long later;
    while ((later = levels[level][bit >>> WORD_SHIFT] >>> bit) == 0) {
      bit = (bit >>> WORD_SHIFT) + 1;
      level++;
    }
    bit += Long.numberOfTrailingZeros(later);
    while (level > 0) {
      bit = (bit << WORD_SHIFT) + Long.numberOfTrailingZeros(levels[--level][bit]);
    }
    return bit;
  }
}
