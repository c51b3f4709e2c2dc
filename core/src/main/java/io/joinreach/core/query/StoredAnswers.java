package io.joinreach.core.query;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;

/**
 * The whole answer for those common targets whose answer is short, or costs far more to find than
 * to copy. This is Chazelle's filtering argument once more: a query that is long anyway can afford
 * the kernels' overhead, and a short one is cheap to store. Immutable.
 *
 * <p>Most vertices of real hierarchies are <em>alone</em>, their own only result. Two bits say so,
 * and stay in the processor's cache when the vertices' keys do not.
 *
 * <pre>
 * flags   int32[ceil(n / 32)][3]  for 32 vertices: a bit if the answer is stored; a bit if it is
 *                                 and has a list; and how many lists earlier vertices have
 * starts  int32[lists + 1]        where each list begins
 * others  int32[]                 each list: the results other than the target itself
 * </pre>
 */
final class StoredAnswers {
  /** What {@link #find} gives for an answer that must be searched for. */
  static final long UNKNOWN = -1;

  static final int FLAG_INTS = 3;

  private final Ints flags;
  private final Ints starts;
  private final Ints others;

  StoredAnswers(SectionReader in) {
    flags = in.ints("flags");
    starts = in.ints("starts");
    others = in.ints("others");
  }

  /** The range of a target's other results, with its start in the low half; or {@link #UNKNOWN}. */
  long find(int vertex) {
    int group = (vertex >>> 5) * FLAG_INTS;
    long bits = flags.getPair(group);
    int hasList = (int) (bits >>> Integer.SIZE);
    int bit = 1 << vertex;
    if ((hasList & bit) == 0) {
      return ((int) bits & bit) == 0 ? UNKNOWN : 0;
    }
    return starts.getPair(flags.get(group + 2L) + (long) Integer.bitCount(hasList & (bit - 1)));
  }

  void copy(int from, int[] out, int offset, int count) {
    others.copy(from, out, offset, count);
  }
}
