package io.joinreach.core.cover;

import java.util.Arrays;

/** A reusable bit set over a line, which costs only the span that is in use to empty. */
final class SlotSet {
  long[] words = {};
  private int firstWord;
  private int endWord;

  /** Empties the set, and makes room for the given slots and the one after. */
  void reset(int slotCount) {
    if (words.length <= slotCount >>> 6) {
      words = new long[(slotCount >>> 6) + 1];
    }
    Arrays.fill(words, firstWord, endWord, 0);
    firstWord = 0;
    endWord = 0;
  }

  /** Declares that all that is added until the next {@link #reset} lies in this range. */
  void spans(int from, int to) {
    firstWord = from >>> 6;
    endWord = (to >>> 6) + 1;
  }

  /** Adds a slot, and gives 1 if it is new and 0 if not. */
  int add(int slot) {
    long word = words[slot >>> 6];
    words[slot >>> 6] = word | 1L << slot;
    return (int) (~word >>> slot) & 1;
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
    // Whether a graph lacks a vertex cannot be predicted, so this has no branch.
    int present = ~slot >>> 31;
    return (int) (words[(slot & -present) >>> 6] >>> slot) & present;
  }
}
