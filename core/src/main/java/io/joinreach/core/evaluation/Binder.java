package io.joinreach.core.evaluation;

import io.joinreach.core.expression.Comparison;
import io.joinreach.core.expression.Expression;
import io.joinreach.core.expression.Expression.All;
import io.joinreach.core.expression.Expression.And;
import io.joinreach.core.expression.Expression.Extremes;
import io.joinreach.core.expression.Expression.Joined;
import io.joinreach.core.expression.Expression.Not;
import io.joinreach.core.expression.Expression.Or;
import io.joinreach.core.expression.Expression.Reach;
import io.joinreach.core.expression.Expression.Test;
import io.joinreach.core.expression.Expression.Value;
import io.joinreach.core.operator.AndOperator;
import io.joinreach.core.operator.BestScoreOperator;
import io.joinreach.core.operator.DepthOperator;
import io.joinreach.core.operator.ExtremesOperator;
import io.joinreach.core.operator.GivenOperator;
import io.joinreach.core.operator.JoinedOperator;
import io.joinreach.core.operator.Operator;
import io.joinreach.core.operator.OrOperator;
import io.joinreach.core.operator.PropertyOperator;
import io.joinreach.core.operator.ReachOperator;
import io.joinreach.core.operator.ScoreOperator;
import io.joinreach.core.operator.Workbench;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.set.FirstIds;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.Line;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Binds the graphs and properties of a simplified expression to one index, and makes an operator
 * for each term. What the index lacks is refused, with the place that asked for it.
 */
final class Binder {
  /**
   * Where a term stands.
   *
   * @param direction that of the terms beside it. A ranking's test goes on that direction's line,
   *     where a kernel can join it with them.
   * @param listedOnly whether vertices that are not listed are of no account
   */
  private record Setting(Direction direction, boolean listedOnly) {}

  private final Vocabulary vocabulary;
  private final Index index;
  private final Workbench bench;
  private final Operands operands;
  private final List<Operator> operators = new ArrayList<>();

  Binder(Vocabulary vocabulary, Workbench bench, Operands operands) {
    this.vocabulary = vocabulary;
    this.bench = bench;
    this.operands = operands;
    index = vocabulary.index();
  }

  /** The operator of a whole expression. With {@code listedOnly}, it may lose unlisted vertices. */
  Operator bind(Expression expression, boolean listedOnly) {
    return bind(expression, new Setting(directionOf(expression), listedOnly));
  }

  /** Every operator that was made. */
  List<Operator> operators() {
    return operators;
  }

  /** The built direction on whose lines an expression is most likely to lie. */
  Direction directionOf(Expression expression) {
    return directionOf(expression, index.directions().getFirst());
  }

  private Direction directionOf(Expression expression, Direction otherwise) {
    for (Expression term : expression instanceof And and ? and.terms() : List.of(expression)) {
      Direction direction =
          switch (term) {
            case Reach reach when reach.depth() == null -> reach.direction();
            case Joined joined -> joined.direction();
            case Or or -> directionOf(or.terms().getFirst(), otherwise);
            default -> otherwise;
          };
      if (index.has(direction) && (direction != otherwise || term instanceof Reach)) {
        return direction;
      }
    }
    return otherwise;
  }

  private Operator bind(Expression expression, Setting setting) {
    Operator operator =
        switch (expression) {
          case All _ -> new GivenOperator(bench, new FirstIds(index.vertexCount()));
          case Value value -> new GivenOperator(bench, operands.vertices(value));
          case Not not -> and(not, List.of(not), setting);
          case And and -> and(and, and.terms(), setting);
          case Or or ->
              new OrOperator(bench, or.terms().stream().map(term -> bind(term, setting)).toList());
          case Reach reach -> reach(reach);
          case Joined joined -> joined(joined, setting);
          case Extremes extremes -> extremes(extremes);
          case Test test -> test(test, setting);
        };
    operators.add(operator);
    return operator;
  }

  private Operator and(Expression whole, List<Expression> terms, Setting outer) {
    Setting setting = new Setting(directionOf(whole, outer.direction()), outer.listedOnly());
    List<Operator> required = new ArrayList<>();
    List<Operator> excluded = new ArrayList<>();
    for (Expression term : terms) {
      if (term instanceof Not not) {
        excluded.add(bind(not.term(), setting));
      } else {
        required.add(bind(term, setting));
      }
    }
    if (required.isEmpty()) {
      required.add(bind(new All(whole.span()), setting));
    }
    return new AndOperator(bench, required, excluded, mayUseKernels(setting));
  }

  private Operator reach(Reach reach) {
    int graph = graph(reach.graph());
    Value depth = reach.depth();
    if (depth == null) {
      Line line = at(reach, () -> Line.of(index, graph, reach.direction()));
      return new ReachOperator(bench, line, bind(reach.source(), false));
    }
    if (index.graphs().get(graph).isRanking()) {
      String message = "a ranking has no arcs to count, so it takes no depth; test its score";
      throw depth.span().pointedOut(new InvalidQueryException(message));
    }
    Operator source = bind(reach.source(), false);
    return new DepthOperator(bench, graph, reach.direction(), source, operands.depth(depth));
  }

  private Operator joined(Joined joined, Setting setting) {
    GatheredSet targets = operands.vertices(joined.vertex());
    return at(
        joined,
        () -> new JoinedOperator(bench, joined.direction(), targets, mayUseKernels(setting)));
  }

  private Operator extremes(Extremes extremes) {
    int graph = graph(extremes.graph());
    StoredGraph stored = index.graphs().get(graph);
    Operator source = bind(extremes.source(), false);
    return stored.isRanking()
        ? new BestScoreOperator(bench, stored, extremes.beyond(), source)
        : new ExtremesOperator(bench, graph, extremes.beyond(), source);
  }

  private Operator test(Test test, Setting setting) {
    Value name = test.name();
    if (test.comparison() == Comparison.EQUAL) {
      if (name.text().endsWith("!")
          && index.property(name.text()) == null
          && index.graphNumber(name.text()) < 0) {
        throw name.span()
            .pointedOut(new InvalidQueryException("there is no !=; write: not NAME = VALUE"));
      }
      Optional<StoredProperty> property =
          at(name, () -> Optional.ofNullable(vocabulary.propertyOrRanking(name.text())));
      if (property.isPresent()) {
        GatheredSet codes = operands.codes(property.get(), test.value());
        return new PropertyOperator(bench, property.get(), codes);
      }
    }
    Line line =
        Line.of(index, at(name, () -> vocabulary.ranking(name.text())), setting.direction());
    return new ScoreOperator(
        bench, line, operands.levels(line.stored(), test.comparison(), test.value()));
  }

  private boolean mayUseKernels(Setting setting) {
    return setting.listedOnly() || index.listedCount() == index.vertexCount();
  }

  private int graph(Value name) {
    return at(name, () -> vocabulary.graph(name.text()));
  }

  private static <T> T at(Expression place, Supplier<T> binding) {
    try {
      return binding.get();
    } catch (InvalidQueryException e) {
      throw place.span().pointedOut(e);
    }
  }
}
