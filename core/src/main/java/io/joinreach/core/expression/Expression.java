package io.joinreach.core.expression;

import io.joinreach.core.query.Direction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of vertices, as it was written: a tree of values that knows nothing of any index.
 * Immutable, and no deeper than {@link Parser#MAX_NESTING} allows, so recursion over it is safe.
 */
public sealed interface Expression {
  Span span();

  /** {@code all}. */
  record All(Span span) implements Expression {}

  /** A word, a string or a parameter. As a term it is the vertices that it names. */
  record Value(Span span, String text, boolean isParameter) implements Expression {
    /** What is equal for two values just when they always mean the same. */
    public String key() {
      return (isParameter ? "$" : "=") + text;
    }
  }

  /** {@code not S}. */
  record Not(Span span, Expression term) implements Expression {}

  /** {@code S and T and ...}. */
  record And(Span span, List<Expression> terms) implements Expression {}

  /** {@code S or T or ...}. */
  record Or(Span span, List<Expression> terms) implements Expression {}

  /** {@code pred(g, S)} or {@code succ(g, S)}, maybe with a depth. */
  record Reach(
      Span span, Direction direction, Value graph, Expression source, @Nullable Value depth)
      implements Expression {}

  /** {@code pred(v)} or {@code succ(v)}. */
  record Joined(Span span, Direction direction, Value vertex) implements Expression {}

  /**
   * {@code first(g, S)} or {@code last(g, S)}.
   *
   * @param beyond the members that lie this way from another are dropped: successors for {@code
   *     first}
   */
  record Extremes(Span span, Direction beyond, Value graph, Expression source)
      implements Expression {}

  /** A test of a ranking or a property. */
  record Test(Span span, Value name, Comparison comparison, Value value) implements Expression {}
}
