package io.joinreach.core.expression;

import io.joinreach.core.expression.Expression.All;
import io.joinreach.core.expression.Expression.And;
import io.joinreach.core.expression.Expression.Extremes;
import io.joinreach.core.expression.Expression.Joined;
import io.joinreach.core.expression.Expression.Not;
import io.joinreach.core.expression.Expression.Or;
import io.joinreach.core.expression.Expression.Reach;
import io.joinreach.core.expression.Expression.Test;
import io.joinreach.core.expression.Expression.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Turns expressions into others. No term is ever dropped for what another term says, so every name
 * is still looked up, and a wrong one refused.
 */
public final class Rewriter {
  private Rewriter() {}

  /**
   * The same set, with no {@code and} directly in an {@code and}, no {@code or} in an {@code or},
   * and no double negation. Each {@code and} has its plain values first, and no {@code all}.
   */
  public static Expression simplified(Expression expression) {
    return switch (expression) {
      case And and -> simplifiedAnd(and);
      case Or or -> simplifiedOr(or);
      case Not not -> {
        Expression term = simplified(not.term());
        yield term instanceof Not twice ? twice.term() : new Not(not.span(), term);
      }
      case Reach(var span, var direction, var graph, var source, var depth) ->
          new Reach(span, direction, graph, simplified(source), depth);
      case Extremes(var span, var beyond, var graph, var source) ->
          new Extremes(span, beyond, graph, simplified(source));
      case All _, Value _, Joined _, Test _ -> expression;
    };
  }

  /** The set without any vertex that the expression names. */
  public static Expression withoutNamedVertices(Expression expression) {
    Map<String, Expression> named = new LinkedHashMap<>();
    collectVertices(expression, named);
    if (named.isEmpty()) {
      return expression;
    }
    List<Expression> vertices = List.copyOf(named.values());
    String any =
        vertices.stream().map(each -> each.span().text()).collect(Collectors.joining(" or "));
    String none = vertices.size() == 1 ? "not " + any : "not (" + any + ")";
    Expression self = vertices.size() == 1 ? vertices.getFirst() : new Or(Span.of(any), vertices);
    return new And(
        Span.of("(" + expression.span().text() + ") and " + none),
        List.of(expression, new Not(Span.of(none), self)));
  }

  private static Expression simplifiedAnd(And and) {
    List<Expression> terms = new ArrayList<>();
    for (Expression term : and.terms()) {
      switch (simplified(term)) {
        case And inner -> terms.addAll(inner.terms());
        case All _ -> {}
        case Expression other -> terms.add(other);
      }
    }
    if (terms.size() < 2) {
      return terms.isEmpty() ? new All(and.span()) : terms.getFirst();
    }
    terms.sort(Comparator.comparing(term -> !(term instanceof Value)));
    return new And(and.span(), List.copyOf(terms));
  }

  private static Expression simplifiedOr(Or or) {
    List<Expression> terms = new ArrayList<>();
    for (Expression term : or.terms()) {
      Expression simple = simplified(term);
      terms.addAll(simple instanceof Or inner ? inner.terms() : List.of(simple));
    }
    return terms.size() == 1 ? terms.getFirst() : new Or(or.span(), List.copyOf(terms));
  }

  private static void collectVertices(Expression expression, Map<String, Expression> named) {
    switch (expression) {
      case Value value -> named.putIfAbsent(value.key(), value);
      case Not not -> collectVertices(not.term(), named);
      case And and -> and.terms().forEach(term -> collectVertices(term, named));
      case Or or -> or.terms().forEach(term -> collectVertices(term, named));
      case Reach reach -> collectVertices(reach.source(), named);
      case Joined joined -> collectVertices(joined.vertex(), named);
      case Extremes extremes -> collectVertices(extremes.source(), named);
      case All _, Test _ -> {}
    }
  }
}
