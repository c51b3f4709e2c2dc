package io.joinreach.core.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.core.expression.Expression.And;
import io.joinreach.core.expression.Expression.Extremes;
import io.joinreach.core.expression.Expression.Joined;
import io.joinreach.core.expression.Expression.Not;
import io.joinreach.core.expression.Expression.Or;
import io.joinreach.core.expression.Expression.Reach;
import io.joinreach.core.expression.Expression.Value;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private static final List<String> PIECES =
      List.of(
          "pred", "succ", "first", "last", "not", "and", "or", "all", "(", "(", ")", ")", ",", " ",
          " ", " ", "a", "g", "7", "$", "$p", "\"", "\"x y\"", "\\", "\\u12", "<", "<=", "=", ">=",
          ">", "!", "\n", "\t", "\u00a0", "\u0000", "\u001b", "é", "語", "😀", "\ud83d", "\ude00",
          "\u202e");

  @ParameterizedTest
  @CsvSource(
      delimiterString = " IS ",
      quoteCharacter = '`',
      textBlock =
          """
          a IS "a"
          `  "a b"  ` IS "a b"
          $1 IS $1
          all IS all
          "all" IS "all"
          pred IS "pred"
          first and last IS ("first" and "last")
          a and b and c IS ("a" and "b" and "c")
          (a or b)and not(c) IS (("a" or "b") and not "c")
          not a and b IS (not "a" and "b")
          not size<=5 IS not "size" <= "5"
          built>2025-03-01T10:00:00+01:00 IS "built" > "2025-03-01T10:00:00+01:00"
          not = all IS "not" = "all"
          "my rank" >= $p IS "my rank" >= $p
          pred(v2.0) IS pred("v2.0")
          succ ( g , a or b , $d ) IS succ("g", ("a" or "b"), $d)
          last(g,GO:0008150) IS last("g", "GO:0008150")
          libstdc++6 or /a/b's\\c IS ("libstdc++6" or "/a/b's\\\\c")
          "\\u00e9\\"\\/\\\\" IS "é\\"/\\\\"
          """)
  void readsEachForm(String text, String tree) {
    assertThat(written(Parser.parse(text))).isEqualTo(tree);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '`',
      textBlock =
          """
          `` | 1 | expected a vertex, a call, a test, not, all or (, but found the end
          pred(g, a | 10 | expected and, or, a comma or ), but found the end
          a and b or c | 9 | mixing and with or needs parentheses
          a AND b | 3 | write it in lower case
          a && b | 3 | write and and or as words
          rank != species | 6 | not NAME = VALUE
          rank == species | 7 | write = once
          a minus b | 3 | A and not B
          pred(g, Homo sapiens) | 14 | a name with spaces needs double quotes
          pred(g a) | 8 | expected a comma or )
          first(a) | 8 | expected a comma
          first(g, a, 2) | 11 | expected and, or, or )
          pred(g, a, 1, 2) | 13 | expected ), but found ,
          pred($g, a) | 6 | cannot be a parameter
          $r < 5 | 1 | cannot be a parameter
          preds(g, a) | 1 | expected pred, succ, first or last
          a and and | 7 | a vertex of this name needs quotes
          size <= | 8 | expected a value, but found the end
          a or $ b | 7 | expected a parameter's name
          a or "b | 6 | expected a closing quote
          "C:\\dir" | 4 | write a backslash as
          "\\u12" | 2 | expected an escape
          a) | 2 | expected and, or, or the end, but found )
          """)
  void anErrorSaysWhatWasExpectedAndPointsAtThePlace(String text, int character, String cause) {
    List<String> lines = refusal(text).getMessage().lines().toList();
    assertThat(lines.getFirst())
        .startsWith("syntax error at character " + character + ": ")
        .contains(cause);
    assertThat(lines.subList(1, 3)).containsExactly("  " + text, " ".repeat(character + 1) + "^");
  }

  @Test
  void theCaretStaysUnderItsPlaceInLongWideAndBrokenLines() {
    assertThat(refusal("a and\n\t語 b\nor c").getMessage()).endsWith("\n   語 b\n      ^");
    List<String> lines =
        refusal("a or ".repeat(500) + "? ?" + " or b".repeat(500)).getMessage().lines().toList();
    assertThat(lines.get(1)).hasSizeLessThan(110).startsWith("  ...").endsWith("...");
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).lastIndexOf('?'));
  }

  @ParameterizedTest
  @CsvSource({"(,)", "'not ',''", "'pred(g,',)"})
  void nestingIsRefusedJustPastItsLimit(String open, String close) {
    IntFunction<String> nested = depth -> open.repeat(depth) + "a" + close.repeat(depth);
    assertThatNoException().isThrownBy(() -> Parser.parse(nested.apply(Parser.MAX_NESTING)));
    for (int depth : new int[] {Parser.MAX_NESTING + 1, 8000}) {
      InvalidQueryException refusal = refusal(nested.apply(depth));
      assertThat(refusal.fault()).isEqualTo(Fault.TOO_LARGE);
      assertThat(refusal).hasMessageContaining("limit of 64 levels");
    }
  }

  @Test
  void lengthIsRefusedJustPastItsLimit() {
    String longest = "a" + " or b".repeat((Parser.MAX_LENGTH - 1) / 5);
    assertThat(((Or) Parser.parse(longest)).terms()).hasSize(13_108);
    assertThat(refusal(longest + " ").fault()).isEqualTo(Fault.TOO_LARGE);
  }

  @Test
  void anExpressionThatIsAskedAgainIsNotParsedAgainUntilOthersPushItOut() {
    Expression first = ParseCache.parse("a or b");
    assertThat(ParseCache.parse(String.join(" or ", "a", "b"))).isSameAs(first);
    for (char letter = 'a'; letter < 'd'; letter++) {
      ParseCache.parse(String.valueOf(letter).repeat(Parser.MAX_LENGTH));
    }
    assertThat(ParseCache.parse("a or b")).isNotSameAs(first).isEqualTo(first);
  }

  /** Mutations of what parsed before reach deep into the grammar, which noise alone does not. */
  @Test
  void anyTextIsReadOrRefusedCleanlyAndWhatIsReadCanBeWrittenAndReadAgain() {
    Random random = new Random(13);
    List<String> corpus =
        new ArrayList<>(
            List.of(
                "", "first(g, succ(g, \"a b\") and succ(g, $p, 2)) or not (r <= 5 or pred(a))"));
    int read = 0;
    for (int round = 0; round < Integer.getInteger("joinreach.rounds", 1) * 200_000; round++) {
      String text = mutated(random, corpus);
      try {
        Expression expression = Parser.parse(text);
        assertThat(written(Parser.parse(written(expression))))
            .as(text)
            .isEqualTo(written(expression));
        String simple = written(Rewriter.simplified(expression));
        assertThat(written(Rewriter.simplified(Parser.parse(simple)))).as(text).isEqualTo(simple);
        read++;
        if (text.length() < 120 && corpus.size() < 2000 && text.contains("(")) {
          corpus.add(text);
        }
      } catch (InvalidQueryException e) {
        String message = e.getMessage();
        boolean clean = message.chars().filter(Character::isISOControl).count() == 2;
        assertThat(clean && message.endsWith("^") && message.length() < 500).as(message).isTrue();
      }
    }
    assertThat(read).isGreaterThan(10_000);
  }

  private static String mutated(Random random, List<String> corpus) {
    StringBuilder text = new StringBuilder(corpus.get(random.nextInt(corpus.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(3) * random.nextInt(4));
      List<String> pieces = random.nextInt(8) == 0 ? corpus : PIECES;
      text.replace(from, to, pieces.get(random.nextInt(pieces.size())));
    }
    return text.toString();
  }

  private static InvalidQueryException refusal(String text) {
    return assertThrows(InvalidQueryException.class, () -> Parser.parse(text));
  }

  /** The tree, with every name quoted and every chain in parentheses. */
  private static String written(Expression expression) {
    return switch (expression) {
      case Expression.All _ -> "all";
      case Value value -> value.isParameter() ? "$" + value.text() : quoted(value.text());
      case Not not -> "not " + written(not.term());
      case And and -> chain(and.terms(), " and ");
      case Or or -> chain(or.terms(), " or ");
      case Reach(_, var direction, var graph, var source, var depth) ->
          call(direction == Direction.PREDECESSORS ? "pred" : "succ", graph, source, depth);
      case Joined(_, var direction, var vertex) ->
          call(direction == Direction.PREDECESSORS ? "pred" : "succ", vertex);
      case Extremes(_, var beyond, var graph, var source) ->
          call(beyond == Direction.SUCCESSORS ? "first" : "last", graph, source);
      case Expression.Test(_, var name, var comparison, var value) ->
          written(name) + " " + signOf(comparison) + " " + written(value);
    };
  }

  private static String signOf(Comparison comparison) {
    return switch (comparison) {
      case LESS -> "<";
      case AT_MOST -> "<=";
      case EQUAL -> "=";
      case AT_LEAST -> ">=";
      case GREATER -> ">";
    };
  }

  private static String call(String function, Expression... arguments) {
    return function + chain(Stream.of(arguments).filter(Objects::nonNull).toList(), ", ");
  }

  private static String chain(List<Expression> terms, String joiner) {
    return terms.stream().map(ParserTest::written).collect(Collectors.joining(joiner, "(", ")"));
  }

  private static String quoted(String text) {
    return text.chars()
        .mapToObj(c ->
            c < ' '
                ? "\\u%04x".formatted(c)
                : c == '"' || c == '\\' ? "\\" + (char) c : "" + (char) c)
        .collect(Collectors.joining("", "\"", "\""));
  }
}
