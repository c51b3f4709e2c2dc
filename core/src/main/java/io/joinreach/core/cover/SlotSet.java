package io.joinreach.core.cover;

import java.util.Arrays;

/** A reusable bit set over a line, which costs only the span that is in use to empty. */
final class SlotSet {
  long[] words = {};
  private int firstWord;
  private int endWord;

  /** Empties the set, and makes room for the given slots and the one after. */
  void reset(int slotCount) {
    if (words.length == 0) {
      words = new long[(slotCount >>> 6) + 1];
    }
    Arrays.fill(words, firstWord, endWord, 0);
    firstWord = 0;
    endWord = 0;
  }

  /** Declares that all that was added since {@link #reset} lies in this range. */
  void spans(int from, int to) {
    firstWord = from >>> 6;
    endWord = (to >>> 6) + 1;
  }

  void add(int from, int to) {
    int first = from >>> 6;
    int last = to >>> 6;
    long fromFirst = -1L << from;
    long beforeLast = (1L << to) - 1;
    if (first == last) {
      words[first] |= fromFirst & beforeLast;
    } else {
      words[first] |= fromFirst;
      Arrays.fill(words, first + 1, last, -1L);
      words[last] |= beforeLast;
    }
  }

  /** 1 if the slot is in the set and 0 if not, or if it is {@link StoredCover#NONE}. */
  int bit(int slot) {
    return slot < 0 ? 0 : (int) (words[slot >>> 6] >>> slot) & 1;
  }

  int size() {
    int size = 0;
    for (int word = firstWord; word < endWord; word++) {
      size += Long.bitCount(words[word]);
    }
    return size;
  }

  /** How many maximal runs of slots the set has. */
  int runCount() {
    int edges = 0;
    for (int word = firstWord; word < endWord; word++) {
      edges += Long.bitCount(edges(word));
    }
    return edges / 2;
  }

  /** Writes the start and the end of each run. */
  void copyRuns(int[] bounds) {
    int count = 0;
    for (int word = firstWord; word < endWord; word++) {
      for (long bits = edges(word); bits != 0; bits &= bits - 1) {
        bounds[count++] = word << 6 | Long.numberOfTrailingZeros(bits);
      }
    }
  }

  /** The slots of a word that differ from the slot before. */
  private long edges(int word) {
    long carry = word == 0 ? 0 : words[word - 1] >>> 63;
    return words[word] ^ (words[word] << 1 | carry);
  }
}
