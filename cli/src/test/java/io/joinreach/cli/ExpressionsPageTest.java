package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Outcome;
import io.joinreach.core.expression.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/expressions.md, and compares what they print with the page. */
class ExpressionsPageTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  @TempDir static Path folder;
  private static String page;

  @BeforeAll
  static void buildThePagesIndex() throws IOException {
    page = Files.readString(Path.of("../docs/expressions.md"));
    run(matches("\\$ joinreach (index .*)").findFirst().orElseThrow().group(1)).succeeded();
  }

  @Test
  void eachExampleHasItsAnswer() {
    List<MatchResult> rows = matches("\n\\| [^|]+ \\| `([^`]+)` \\| ([a-z -]+) \\|").toList();
    assertThat(rows).hasSizeGreaterThan(10);
    for (MatchResult row : rows) {
      assertThat(run("query demo.jri --where '" + row.group(1) + "'").succeeded().lines())
          .as(row.group(1))
          .containsExactlyInAnyOrder(row.group(2).split(" "));
    }
  }

  @Test
  void eachCommandPrintsWhatFollowsIt() {
    List<MatchResult> commands = matches("\\$ joinreach (query .*)\n([^`]*)```").toList();
    assertThat(commands).hasSize(3);
    for (MatchResult command : commands) {
      Outcome outcome = run(command.group(1));
      assertThat(outcome.out() + outcome.err()).isEqualTo(command.group(2));
    }
  }

  @Test
  void eachTranslationIsAnExpression() {
    String table =
        matches("(?s)## From other languages(.*?)\n## ").findFirst().orElseThrow().group(1);
    List<String> translations =
        table
            .lines()
            .filter(line -> line.endsWith("` |"))
            .map(line -> line.substring(line.lastIndexOf("| `") + 3, line.length() - 3))
            .flatMap(cell -> Stream.of(cell.split("`, `")))
            .filter(text -> !text.matches("or|and|and not"))
            .toList();
    assertThat(translations)
        .hasSizeGreaterThan(10)
        .allSatisfy(text -> assertThat(Parser.parse(text).span().text()).isEqualTo(text));
  }

  private static Stream<MatchResult> matches(String pattern) {
    return Pattern.compile(pattern).matcher(page).results();
  }

  private static Outcome run(String command) {
    return Cli.run(
        WORD.matcher(command)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
            .map(word ->
                word.equals("demo.jri")
                    ? folder.resolve(word)
                    : word.replace("=examples/", "=../examples/"))
            .toArray());
  }
}
