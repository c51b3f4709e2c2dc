package io.joinreach.core.expression;

import io.joinreach.core.expression.Expression.Value;
import io.joinreach.core.expression.Lexer.Kind;
import io.joinreach.core.expression.Lexer.Token;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads an expression by recursive descent, in time linear in its length.
 *
 * <pre>
 * set    = term { "and" term } | term { "or" term }
 * term   = "not" term | "(" set ")" | "all" | value | call | test
 * call   = ("pred" | "succ") "(" graph "," set [ "," depth ] ")"
 *        | ("pred" | "succ") "(" value ")"
 *        | ("first" | "last") "(" graph "," set ")"
 * test   = ranking ("&lt;" | "&lt;=" | "=" | "&gt;=" | "&gt;") value | property "=" value
 * value  = word | string as in JSON | "$" word
 * word   = characters other than white space and ( ) , " &lt; &gt; = $
 * </pre>
 */
public final class Parser {
  /** The longest expression, in UTF-16 characters. */
  public static final int MAX_LENGTH = 1 << 16;

  /** The most parentheses, calls and negations that a term may lie within. */
  public static final int MAX_NESTING = 64;

  private static final int MAX_SHOWN_TOKEN = 40;
  private static final Map<String, Comparison> COMPARISONS =
      Map.of(
          "<", Comparison.LESS,
          "<=", Comparison.AT_MOST,
          "=", Comparison.EQUAL,
          ">=", Comparison.AT_LEAST,
          ">", Comparison.GREATER);

  private final Lexer lexer;
  private Token next;
  private Token last;
  private int nesting;

  private Parser(String text) {
    lexer = new Lexer(text);
    next = lexer.next();
    last = next;
  }

  /** Reads an expression, or throws {@link InvalidQueryException} with the place of the error. */
  public static Expression parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new InvalidQueryException(
          Fault.TOO_LARGE,
          "the expression has %s characters, and the limit is %s; pass long lists as parameters"
              .formatted(text.length(), MAX_LENGTH));
    }
    Parser parser = new Parser(text);
    Expression set = parser.set();
    if (parser.next.kind() != Kind.END) {
      throw parser.expectedAfterTerm("and, or, or the end");
    }
    return set;
  }

  private Expression set() {
    Span start = next.span();
    Expression first = term();
    if (!next.isWord("and") && !next.isWord("or")) {
      return first;
    }
    String joiner = next.text();
    List<Expression> terms = new ArrayList<>(List.of(first));
    while (next.isWord("and") || next.isWord("or")) {
      if (!next.isWord(joiner)) {
        throw expected(joiner, "; mixing and with or needs parentheses, as in (a and b) or c");
      }
      take();
      terms.add(term());
    }
    return joiner.equals("and")
        ? new Expression.And(since(start), List.copyOf(terms))
        : new Expression.Or(since(start), List.copyOf(terms));
  }

  private Expression term() {
    if (nesting++ > MAX_NESTING) {
      throw last.span()
          .pointedOut(
              new InvalidQueryException(
                  Fault.TOO_LARGE,
                  "the expression is nested past the limit of %s levels; a chain of and, or of or, needs no parentheses"
                      .formatted(MAX_NESTING)));
    }
    Expression term = next.isSign("(") ? parenthesized() : plainTerm();
    nesting--;
    return term;
  }

  private Expression parenthesized() {
    take();
    Expression set = set();
    close("and, or, or )");
    return set;
  }

  private Expression plainTerm() {
    Token first = next;
    Value value = value("a vertex, a call, a test, not, all or (");
    Comparison comparison = next.kind() == Kind.SIGN ? COMPARISONS.get(next.text()) : null;
    if (comparison != null) {
      take();
      Value name = name(value, "a ranking or property");
      Value compared = value("a value");
      return new Expression.Test(since(first.span()), name, comparison, compared);
    }
    if (first.isWord("not")) {
      Expression negated = term();
      return new Expression.Not(since(first.span()), negated);
    }
    if (first.isWord("and") || first.isWord("or")) {
      throw first.span().error("expected a term; a vertex of this name needs quotes");
    }
    if (first.kind() == Kind.WORD && next.isSign("(")) {
      return call(first);
    }
    return first.isWord("all") ? new Expression.All(first.span()) : value;
  }

  private Expression call(Token function) {
    Span start = function.span();
    return switch (function.text()) {
      case "pred" -> reach(start, Direction.PREDECESSORS);
      case "succ" -> reach(start, Direction.SUCCESSORS);
      case "first" -> extremes(start, Direction.SUCCESSORS);
      case "last" -> extremes(start, Direction.PREDECESSORS);
      default ->
          throw start.error(
              "expected pred, succ, first or last before (; a name with parentheses needs quotes");
    };
  }

  private Expression reach(Span start, Direction direction) {
    take();
    Value first = value("a graph, or a vertex");
    if (next.isSign(")")) {
      take();
      return new Expression.Joined(since(start), direction, first);
    }
    Expression source = setAfterComma("a comma or )");
    Value depth = null;
    if (next.isSign(",")) {
      take();
      depth = value("a depth");
    }
    close(depth == null ? "and, or, a comma or )" : ")");
    return new Expression.Reach(since(start), direction, name(first, "a graph"), source, depth);
  }

  private Expression extremes(Span start, Direction beyond) {
    take();
    Value graph = name(value("a graph"), "a graph");
    Expression source = setAfterComma("a comma");
    close("and, or, or )");
    return new Expression.Extremes(since(start), beyond, graph, source);
  }

  private Expression setAfterComma(String what) {
    if (!next.isSign(",")) {
      throw expectedAfterTerm(what);
    }
    take();
    return set();
  }

  private Value value(String what) {
    if (next.kind() == Kind.SIGN || next.kind() == Kind.END) {
      throw expected(what, next.isSign("=") && last.isSign("=") ? "; write = once" : "");
    }
    take();
    return new Value(last.span(), last.text(), last.kind() == Kind.PARAMETER);
  }

  private static Value name(Value value, String what) {
    if (value.isParameter()) {
      throw value.span().error("expected the name of " + what + ", which cannot be a parameter");
    }
    return value;
  }

  private void close(String what) {
    if (!next.isSign(")")) {
      throw expectedAfterTerm(what);
    }
    take();
  }

  private void take() {
    last = next;
    next = lexer.next();
  }

  private Span since(Span start) {
    return start.through(last.span());
  }

  /** Guesses at the habit, from another language, that put something else here. */
  private InvalidQueryException expectedAfterTerm(String what) {
    String word = next.kind() == Kind.WORD ? next.text() : "";
    String hint =
        switch (word.toLowerCase(Locale.ROOT)) {
          case "" -> "";
          case "and", "or" ->
              word.equals("and") || word.equals("or") ? "" : "; write it in lower case";
          case "&", "&&", "|", "||" -> "; write and and or as words";
          case "!" -> "; for != write: not NAME = VALUE";
          case "not", "minus", "except", "-" -> "; a difference is: A and not B";
          default -> last.kind() == Kind.WORD ? "; a name with spaces needs double quotes" : "";
        };
    return expected(what, hint);
  }

  private InvalidQueryException expected(String what, String hint) {
    String text = next.span().text();
    boolean shown =
        text.length() <= MAX_SHOWN_TOKEN && text.chars().noneMatch(Character::isISOControl);
    String found = next.kind() == Kind.END ? "the end" : shown ? text : "this";
    return next.span().error("expected " + what + ", but found " + found + hint);
  }
}
