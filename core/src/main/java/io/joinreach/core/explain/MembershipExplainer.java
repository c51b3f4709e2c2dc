package io.joinreach.core.explain;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.evaluation.Evaluation;
import io.joinreach.core.explain.Membership.Finding;
import io.joinreach.core.expression.Expression;
import io.joinreach.core.expression.Expression.And;
import io.joinreach.core.expression.Expression.Extremes;
import io.joinreach.core.expression.Expression.Joined;
import io.joinreach.core.expression.Expression.Not;
import io.joinreach.core.expression.Expression.Or;
import io.joinreach.core.expression.Expression.Reach;
import io.joinreach.core.expression.Expression.Test;
import io.joinreach.core.operator.Operator;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Explains why one vertex is in an expression's set, or is not. Each term is evaluated alone, as it
 * was written, so none is skipped because another settles the matter.
 */
public final class MembershipExplainer {
  /** A term's sets may take about as much as a search for a path does. */
  private static final int BYTES_PER_VISIT = 32;

  /** What the operators of the longest expression take before they do any work. */
  private static final long BYTES_IN_ANY_CASE = 32 << 20;

  private final Vocabulary vocabulary;
  private final Evaluation whole;
  private final int vertex;
  private final int maxVisited;
  private final BooleanSupplier cancelled;
  private final Explainer pairs;
  private final List<Finding> findings = new ArrayList<>();
  private final int[] chunk = new int[256];

  /**
   * For one explanation. The limit and the cancellation are those of {@link Explainer#explain}.
   *
   * @param whole the expression's evaluation, with its parameters set
   */
  public MembershipExplainer(
      Vocabulary vocabulary,
      Evaluation whole,
      int vertex,
      int maxVisited,
      BooleanSupplier cancelled) {
    this.vocabulary = vocabulary;
    this.whole = whole;
    this.vertex = vertex;
    this.maxVisited = maxVisited;
    this.cancelled = cancelled;
    pairs = new Explainer(vocabulary.index(), maxVisited, cancelled);
  }

  public Membership explain(Expression expression) {
    visit(expression, 0);
    Index index = vocabulary.index();
    return new Membership(index.names().name(vertex), vertex < index.listedCount(), findings);
  }

  /** Adds the findings of a term and of those within it, and tells whether it holds. */
  private boolean visit(Expression term, int depth) {
    int place = findings.size();
    boolean holds =
        switch (term) {
          case Not not -> !visit(not.term(), depth + 1);
          case And and -> countHolding(and.terms(), depth + 1) == and.terms().size();
          case Or or -> countHolding(or.terms(), depth + 1) > 0;
          default -> holds(term);
        };
    Explanation evidence =
        switch (term) {
          case Reach reach -> evidence(reach, holds);
          case Joined joined -> evidence(joined);
          case Extremes extremes when !holds -> evidence(extremes);
          default -> null;
        };
    List<String> values =
        term instanceof Test test
            ? vocabulary.valuesOf(test.name().text()).apply(vertex)
            : List.of();
    findings.add(place, new Finding(depth, term.span().text(), holds, evidence, values));
    return holds;
  }

  private int countHolding(List<Expression> terms, int depth) {
    int count = 0;
    for (Expression term : terms) {
      count += visit(term, depth) ? 1 : 0;
    }
    return count;
  }

  private @Nullable Explanation evidence(Reach reach, boolean holds) {
    int graph = vocabulary.graph(reach.graph().text());
    boolean forward = reach.direction() == Direction.PREDECESSORS;
    VertexSet members = membersOf(reach.source());
    if (holds && reach.depth() != null) {
      StoredGraph stored = vocabulary.index().graphs().get(graph);
      return pairs.along(
          graph,
          new NearestSearch(stored, forward, maxVisited, cancelled)
              .pathFrom(vertex, other -> contains(members, other)));
    }
    int member =
        holds ? witness(members, other -> reaches(graph, other, forward)) : onlyMember(members);
    if (member == NONE) {
      return null;
    }
    return forward ? pairs.inGraph(graph, vertex, member) : pairs.inGraph(graph, member, vertex);
  }

  private @Nullable Explanation evidence(Joined joined) {
    boolean forward = joined.direction() == Direction.PREDECESSORS;
    VertexSet members = membersOf(joined.vertex());
    int graphs = vocabulary.index().graphs().size();
    int member =
        witness(
            members,
            other -> IntStream.range(0, graphs).allMatch(graph -> reaches(graph, other, forward)));
    member = member == NONE ? onlyMember(members) : member;
    if (member == NONE) {
      return null;
    }
    return forward ? pairs.inAllGraphs(vertex, member) : pairs.inAllGraphs(member, vertex);
  }

  /** For a member that is no extreme, the path between it and one that rules it out. */
  private @Nullable Explanation evidence(Extremes extremes) {
    int graph = vocabulary.graph(extremes.graph().text());
    boolean forward = extremes.beyond() == Direction.PREDECESSORS;
    VertexSet members = membersOf(extremes.source());
    if (!contains(members, vertex)) {
      return null;
    }
    int member =
        witness(
            members, other -> reaches(graph, other, forward) && !reaches(graph, other, !forward));
    return forward ? pairs.inGraph(graph, vertex, member) : pairs.inGraph(graph, member, vertex);
  }

  /** Whether the vertex reaches another or, if not {@code forward}, is reached from it. */
  private boolean reaches(int graph, int other, boolean forward) {
    pollCancellation();
    return forward ? pairs.reaches(graph, vertex, other) : pairs.reaches(graph, other, vertex);
  }

  /** A member that passes, and the vertex itself if that does; or {@code NONE}. */
  private int witness(VertexSet members, IntPredicate passes) {
    return contains(members, vertex) && passes.test(vertex) ? vertex : find(members, passes);
  }

  private int onlyMember(VertexSet members) {
    return members.sizeBound() == 1 ? find(members, _ -> true) : NONE;
  }

  private int find(VertexSet members, IntPredicate passes) {
    for (members.start(); !members.done(); ) {
      pollCancellation();
      int count = members.fill(chunk, 0, chunk.length);
      for (int i = 0; i < count; i++) {
        if (passes.test(chunk[i])) {
          return chunk[i];
        }
      }
    }
    return NONE;
  }

  private boolean holds(Expression term) {
    Evaluation evaluation = start(term);
    Operator.Verdict verdict = evaluation.holdsFor(vertex, Pace.HALTING);
    while (verdict == Operator.Verdict.PAUSED) {
      pause(evaluation);
      verdict = evaluation.holdsFor(vertex, Pace.HALTING);
    }
    return verdict == Operator.Verdict.YES;
  }

  private VertexSet membersOf(Expression term) {
    Evaluation evaluation = start(term);
    VertexSet members = evaluation.members(Pace.HALTING);
    while (members == null) {
      pause(evaluation);
      members = evaluation.members(Pace.HALTING);
    }
    return members;
  }

  private Evaluation start(Expression term) {
    pollCancellation();
    Evaluation evaluation = whole.ofTerm(term);
    evaluation.start();
    return evaluation;
  }

  private void pause(Evaluation evaluation) {
    pollCancellation();
    if (evaluation.heapBytes() > BYTES_IN_ANY_CASE + (long) BYTES_PER_VISIT * maxVisited) {
      throw new SearchLimitException(maxVisited);
    }
  }

  private void pollCancellation() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("the explanation was cancelled");
    }
  }

  private static boolean contains(VertexSet set, int candidate) {
    return set.retain(new int[] {candidate}, 0, 1) == 1;
  }
}
