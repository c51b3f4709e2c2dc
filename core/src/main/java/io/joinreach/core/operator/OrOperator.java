package io.joinreach.core.operator;

import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.LineSet;
import io.joinreach.core.set.Union;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that are in any of some terms. The terms on one line are merged into one list of
 * intervals. If few sets are then left they are listed in turn, and otherwise they are gathered.
 */
public final class OrOperator extends Operator {
  private static final Comparator<LineSet> BY_LINE =
      Comparator.<LineSet>comparingInt(set -> set.line().graph())
          .thenComparing(set -> set.line().direction());
  private static final Comparator<VertexSet> LARGEST_FIRST =
      Comparator.comparingInt(VertexSet::sizeBound).reversed();

  private enum Stage {
    EVALUATE,
    MERGE,
    GATHER
  }

  private final Operator[] terms;

  /** The terms' sets that are not empty. */
  private final List<VertexSet> sets = new ArrayList<>();

  /** Those that can be merged, which {@link #sets} lacks until they are. */
  private final List<LineSet> unmerged = new ArrayList<>();

  private final LineSets merged = new LineSets();
  private final Union union = new Union();
  private final GatheredSet gathered;

  private Stage stage = Stage.EVALUATE;

  /** How far the stage has come. */
  private int next;

  private boolean allClosed;
  private int termsTested;

  public OrOperator(Workbench bench, List<Operator> terms) {
    super(bench);
    this.terms = terms.toArray(Operator[]::new);
    gathered = new GatheredSet(bench.index.vertexCount());
  }

  @Override
  public long heapBytes() {
    return merged.heapBytes() + gathered.heapBytes();
  }

  @Override
  void begin() {
    sets.clear();
    unmerged.clear();
    enter(Stage.EVALUATE);
  }

  @Override
  @Nullable VertexSet advance() {
    if (stage == Stage.EVALUATE) {
      if (!evaluateTerms()) {
        return null;
      }
      unmerged.sort(BY_LINE);
      enter(Stage.MERGE);
    }
    if (stage == Stage.MERGE) {
      if (!mergeLines()) {
        return null;
      }
      if (sets.size() <= Union.MAX_SETS) {
        return unite();
      }
      enter(Stage.GATHER);
      gathered.clear();
      sets.getFirst().start();
    }
    while (bench.gather(sets.get(next), gathered)) {
      if (++next == sets.size()) {
        return gathered;
      }
      sets.get(next).start();
    }
    return null;
  }

  @Override
  void beginTest() {
    termsTested = 0;
  }

  @Override
  Verdict advanceTest(int vertex) {
    while (termsTested < terms.length) {
      Verdict verdict = terms[termsTested].test(vertex);
      if (verdict != Verdict.NO) {
        return verdict;
      }
      termsTested++;
      if (bench.spend(TERM_STEPS)) {
        return Verdict.PAUSED;
      }
    }
    return Verdict.NO;
  }

  private void enter(Stage nextStage) {
    stage = nextStage;
    next = 0;
  }

  private boolean evaluateTerms() {
    while (next < terms.length) {
      VertexSet set = terms[next].evaluate();
      if (set == null) {
        return false;
      }
      next++;
      if (set instanceof LineSet onLine && onLine.isMergeable()) {
        unmerged.add(onLine);
      } else if (set.sizeBound() > 0) {
        sets.add(set);
      }
      if (bench.spend(TERM_STEPS)) {
        return false;
      }
    }
    return true;
  }

  private boolean mergeLines() {
    while (next < unmerged.size()) {
      LineSet set = unmerged.get(next);
      boolean isFirst = !isOnSameLine(next - 1, set);
      boolean isLast = !isOnSameLine(++next, set);
      if (isFirst && isLast) {
        sets.add(set);
        continue;
      }
      if (isFirst) {
        bench.beginUnion(set.line().cover());
      }
      allClosed = (isFirst || allClosed) && set.isClosed();
      bench.union().add(set.selection());
      if (isLast) {
        LineSet all = merged.on(set.line());
        bench.union().writeTo(all.intervals());
        sets.add(all.adopt(allClosed));
      }
      if (bench.spend(set.selection().intervalCount() + set.sizeBound() / Long.SIZE)) {
        return false;
      }
    }
    return true;
  }

  private boolean isOnSameLine(int number, LineSet set) {
    return number >= 0
        && number < unmerged.size()
        && unmerged.get(number).line().cover() == set.line().cover();
  }

  /** The largest set goes first, since nothing is tested against the others for its members. */
  private VertexSet unite() {
    sets.sort(LARGEST_FIRST);
    union.clear();
    for (int i = 0; i < sets.size(); i++) {
      union.add(sets.get(i));
    }
    return union.simplest();
  }
}
