package io.joinreach.core.operator;

import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.Intersection;
import io.joinreach.core.set.LineSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that are in each of some terms and in none of some others, which is also how {@code
 * not} is answered.
 *
 * <p>If the first term is only a few given vertices, each is tested against the others, whose sets
 * are never found. Otherwise the terms on one line are merged into one list of intervals, those on
 * different lines are {@linkplain LineJoin joined}, and the rest filter the result.
 */
public final class AndOperator extends Operator {
  private static final int MAX_TESTED = 4;

  /** Walking up to this many vertices is quicker than asking what a kernel would cost. */
  private static final int MAX_WALKED = 32;

  /** Merging up to this many intervals is quicker than a test that may spare it. */
  private static final int MAX_SHORT = 16;

  /** Testing a vertex costs about as much as merging this many intervals. */
  private static final int INTERVALS_PER_TEST = 2;

  /** Those that are required, and then those that are excluded. */
  private final Operator[] terms;

  private final int requiredCount;

  /** Each term's set, or null if it is not yet found, or was merged into an earlier one. */
  private final @Nullable VertexSet[] sets;

  private final LineSets merged = new LineSets();
  private final Intersection intersection;
  private final GatheredSet passed;
  private final LineJoin join;

  private int evaluatedCount;
  private int mergedCount;
  private int spentCount;
  private int leastSize;
  private int candidatesTested;
  private int termsTested;

  /**
   * At least one term must be required.
   *
   * @param mayUseKernels whether vertices that are not listed, which no kernel holds, may be lost
   */
  public AndOperator(
      Workbench bench, List<Operator> required, List<Operator> excluded, boolean mayUseKernels) {
    super(bench);
    terms = Stream.concat(required.stream(), excluded.stream()).toArray(Operator[]::new);
    requiredCount = required.size();
    join = new LineJoin(bench, mayUseKernels);
    sets = new VertexSet[terms.length];
    intersection = new Intersection(bench.index.vertexCount());
    passed = new GatheredSet(bench.index.vertexCount());
  }

  @Override
  public long heapBytes() {
    return merged.heapBytes() + join.heapBytes();
  }

  @Override
  void begin() {
    evaluatedCount = 0;
    spentCount = 0;
    mergedCount = 1;
    leastSize = Integer.MAX_VALUE;
    candidatesTested = 0;
    termsTested = 1;
    passed.clear();
  }

  @Override
  @Nullable VertexSet advance() {
    if (terms[0] instanceof GivenOperator given
        && given.set instanceof GatheredSet few
        && few.size() <= MAX_TESTED) {
      return testEach(few);
    }
    while (evaluatedCount < terms.length) {
      VertexSet set = terms[evaluatedCount].evaluate();
      if (set == null) {
        return null;
      }
      if (evaluatedCount < requiredCount) {
        leastSize = Math.min(leastSize, set.sizeBound());
      }
      sets[evaluatedCount++] = set;
      if (leastSize == 0) {
        return passed;
      }
      if (bench.spend(TERM_STEPS)) {
        return null;
      }
    }
    while (mergedCount < terms.length) {
      if (bench.spend(mergeIntoEarlier(mergedCount++))) {
        return null;
      }
    }
    return combine();
  }

  @Override
  void beginTest() {
    termsTested = 0;
  }

  @Override
  Verdict advanceTest(int vertex) {
    while (termsTested < terms.length) {
      Verdict verdict = terms[termsTested].test(vertex);
      if (verdict == Verdict.PAUSED) {
        return verdict;
      }
      if ((verdict == Verdict.YES) != (termsTested++ < requiredCount)) {
        return Verdict.NO;
      }
      if (bench.spend(TERM_STEPS)) {
        return Verdict.PAUSED;
      }
    }
    return Verdict.YES;
  }

  /** Each candidate is of the first term, and so is tested from the second on. */
  private @Nullable VertexSet testEach(GatheredSet few) {
    for (; candidatesTested < few.size(); candidatesTested++) {
      int candidate = few.get(candidatesTested);
      Verdict verdict = advanceTest(candidate);
      if (verdict == Verdict.PAUSED) {
        return null;
      }
      if (verdict == Verdict.YES) {
        passed.add(candidate);
      }
      termsTested = 1;
    }
    return passed;
  }

  /** Merges a term's intervals with those of a required term before it. Returns the steps. */
  private long mergeIntoEarlier(int term) {
    if (!(sets[term] instanceof LineSet later) || !paysToMerge(later)) {
      return 1;
    }
    int end = Math.min(term, requiredCount);
    for (int i = 0; i < end; i++) {
      if (sets[i] instanceof LineSet earlier
          && earlier.line().cover() == later.line().cover()
          && paysToMerge(earlier)) {
        sets[i] = merge(earlier, later, term >= requiredCount);
        sets[term] = null;
        spentCount++;
        return (long) i + bench.left.count() + bench.right.count();
      }
    }
    return end;
  }

  private LineSet merge(LineSet one, LineSet other, boolean without) {
    boolean isLong =
        one.selection().intervalCount() + other.selection().intervalCount() > MAX_SHORT;
    if (isLong && !without && (other.surelyHolds(one) || one.surelyHolds(other))) {
      return one.sizeBound() <= other.sizeBound() ? one : other;
    }
    LineSet both = merged.on(one.line());
    if (isLong && without && other.surelyHolds(one)) {
      both.intervals().clear();
      return both.adopt(true);
    }
    boolean swaps = !without && other.selection().intervalCount() < one.selection().intervalCount();
    bench.left.copy((swaps ? other : one).selection());
    bench.right.copyNear((swaps ? one : other).selection(), bench.left);
    if (without) {
      both.intervals().subtract(bench.left, bench.right);
    } else {
      both.intervals().intersect(bench.left, bench.right);
    }
    return both.adopt(!without && one.isClosed() && other.isClosed());
  }

  /** Whatever was merged before passes, so that one line never has two merged sets. */
  private boolean paysToMerge(LineSet set) {
    return set.isMergeable()
        && (merged.has(set)
            || set.selection().intervalCount()
                <= (long) INTERVALS_PER_TEST * leastSize + MAX_WALKED);
  }

  private VertexSet combine() {
    VertexSet first = sets[0];
    if (first != null && spentCount == terms.length - 1) {
      return first;
    }
    intersection.clear();
    if (requiredCount > 1 && leastSize > MAX_WALKED) {
      join.join(sets, requiredCount);
    }
    for (int i = 0; i < sets.length; i++) {
      VertexSet set = sets[i];
      if (set != null && i < requiredCount) {
        intersection.require(set);
      } else if (set != null) {
        intersection.exclude(set);
      }
    }
    return intersection.simplest();
  }
}
