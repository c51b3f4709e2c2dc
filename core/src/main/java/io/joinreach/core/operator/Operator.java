package io.joinreach.core.operator;

import io.joinreach.core.query.VertexSet;
import org.jspecify.annotations.Nullable;

/**
 * Works out one term of an expression: either its set, or whether one vertex is in it. Either may
 * pause, and goes on from there when it is asked again in the same {@linkplain Workbench round}. An
 * operator keeps its buffers from round to round, so a question that is asked again allocates
 * nothing. For one thread.
 */
public abstract class Operator {
  /** What is known of one vertex. */
  public enum Verdict {
    YES,
    NO,
    PAUSED;

    static Verdict of(boolean holds) {
      return holds ? YES : NO;
    }
  }

  /** What beginning any term costs, in the steps of {@link Workbench#spend}. */
  static final int TERM_STEPS = 16;

  final Workbench bench;

  private long evaluatedRound = -1;
  private @Nullable VertexSet result;
  private long testedRound = -1;
  private int tested;
  private Verdict verdict = Verdict.PAUSED;

  Operator(Workbench bench) {
    this.bench = bench;
  }

  /** The term's set, or null after a pause. It holds until the next round. */
  public final @Nullable VertexSet evaluate() {
    if (this instanceof GivenOperator given) {
      return given.set;
    }
    if (evaluatedRound != bench.round) {
      evaluatedRound = bench.round;
      result = null;
      begin();
    }
    if (result == null) {
      result = advance();
    }
    return result;
  }

  /** Whether a vertex is in the term's set. Most terms can tell without finding the set. */
  public final Verdict test(int vertex) {
    if (testedRound != bench.round || tested != vertex) {
      testedRound = bench.round;
      tested = vertex;
      verdict = Verdict.PAUSED;
      beginTest();
    }
    if (verdict == Verdict.PAUSED) {
      verdict = advanceTest(vertex);
    }
    return verdict;
  }

  /** About how much this operator holds, without those that it asks. */
  public abstract long heapBytes();

  /** Makes this operator start afresh within a round. */
  final void forget() {
    evaluatedRound = -1;
    testedRound = -1;
  }

  void begin() {}

  abstract @Nullable VertexSet advance();

  void beginTest() {}

  Verdict advanceTest(int vertex) {
    VertexSet set = evaluate();
    return set == null ? Verdict.PAUSED : Verdict.of(bench.contains(set, vertex));
  }
}
