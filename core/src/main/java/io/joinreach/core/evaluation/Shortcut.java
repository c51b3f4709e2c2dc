package io.joinreach.core.evaluation;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.expression.Comparison;
import io.joinreach.core.expression.Expression;
import io.joinreach.core.expression.Expression.And;
import io.joinreach.core.expression.Expression.Joined;
import io.joinreach.core.expression.Expression.Not;
import io.joinreach.core.expression.Expression.Or;
import io.joinreach.core.expression.Expression.Reach;
import io.joinreach.core.expression.Expression.Test;
import io.joinreach.core.expression.Expression.Value;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.set.GatheredSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An expression that says what a {@link Query} can: in one direction, one target or bound at most
 * for each graph, and maybe that the targets are left out. Asking that query skips the operators,
 * and reaches the stored answers and probes.
 */
final class Shortcut {
  private final Index index;
  private final Operands operands;
  private final Direction direction;

  // By graph.
  private final @Nullable GatheredSet[] targets;
  private final @Nullable IntervalList[] bounds;

  private final Set<GatheredSet> excluded = new HashSet<>();
  private boolean excludesSelf;

  /** The target of every graph, if they share it. */
  private @Nullable GatheredSet common;

  private Shortcut(Index index, Operands operands, Direction direction) {
    this.index = index;
    this.operands = operands;
    this.direction = direction;
    targets = new GatheredSet[index.graphs().size()];
    bounds = new IntervalList[targets.length];
  }

  /** The shortcut of a simplified expression that has been bound, if it has one. */
  static @Nullable Shortcut of(
      Expression expression, Index index, Operands operands, Direction direction) {
    Shortcut shortcut = new Shortcut(index, operands, direction);
    List<Expression> terms = expression instanceof And and ? and.terms() : List.of(expression);
    return terms.stream().allMatch(shortcut::take) && shortcut.finish() ? shortcut : null;
  }

  /** Puts the question, unless some target is now more or less than one vertex. */
  boolean put(Query query) {
    query.reset(direction);
    if (excludesSelf) {
      query.excludeSelf();
    }
    if (common != null && common.size() == 1) {
      query.vertex(common.get(0));
      return true;
    }
    for (int graph = 0; graph < targets.length; graph++) {
      GatheredSet target = targets[graph];
      IntervalList levels = bounds[graph];
      if (target != null && target.size() == 1) {
        query.target(graph, target.get(0));
      } else if (levels != null && levels.count() == 1) {
        query.bound(graph, direction == Direction.PREDECESSORS ? levels.to(0) : levels.from(0));
      } else if (target == null && levels == null) {
        query.any(graph);
      } else {
        return false;
      }
    }
    return true;
  }

  private boolean take(Expression term) {
    return switch (term) {
      case Joined joined when joined.direction() == direction ->
          IntStream.range(0, targets.length).allMatch(graph -> aim(graph, joined.vertex()));
      case Reach reach
          when reach.direction() == direction
              && reach.depth() == null
              && reach.source() instanceof Value vertex ->
          aim(index.graphNumber(reach.graph().text()), vertex);
      case Test test when test.comparison() != Comparison.EQUAL -> bound(test);
      case Not not ->
          (not.term() instanceof Or or ? or.terms() : List.of(not.term()))
              .stream().allMatch(this::exclude);
      default -> false;
    };
  }

  private boolean aim(int graph, Value vertex) {
    boolean free = isLeftOut(graph);
    targets[graph] = operands.vertices(vertex);
    return free;
  }

  private boolean bound(Test test) {
    int graph = index.graphNumber(test.name().text());
    StoredGraph ranking = index.graphs().get(graph);
    boolean free = isLeftOut(graph);
    bounds[graph] = operands.levels(ranking, test.comparison(), test.value());
    boolean lowLevels = PassingLevels.inOrderOf(ranking, test.comparison()).isUpperBound();
    return free && lowLevels == (direction == Direction.PREDECESSORS);
  }

  private boolean exclude(Expression term) {
    if (term instanceof Value vertex) {
      excluded.add(operands.vertices(vertex));
    }
    return term instanceof Value;
  }

  private boolean isLeftOut(int graph) {
    return targets[graph] == null && bounds[graph] == null;
  }

  /** Whether what is excluded is nothing, or just the targets. */
  private boolean finish() {
    Set<GatheredSet> named = new HashSet<>(Arrays.asList(targets));
    common = named.size() == 1 ? targets[0] : null;
    named.remove(null);
    excludesSelf = !excluded.isEmpty();
    return !excludesSelf || excluded.equals(named);
  }
}
