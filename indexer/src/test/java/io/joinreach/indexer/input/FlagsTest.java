package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A flag is obeyed or refused, and never passed over. */
class FlagsTest extends InputTestCase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b                        | --date-order   | dmy
          a,b                        | --decimal-mark | point
          a: b c                     | --relations    | all
          [{"from": "a", "to": "b"}] | --delimiter    | tab
          [{"from": "a", "to": "b"}] | --quotes       | no
          [{"from": "a", "to": "b"}] | --comments     | no
          [{"from": "a", "to": "b"}] | --header       | yes
          [{"from": "a", "to": "b"}] | --names        | label
          {"links": [["a", "b"]]}    | --header       | yes
          """)
  void aFlagThatMeansNothingForAGraphIsRefused(String text, String flag, String value) {
    assertRefused(() -> graph(text, flag + " " + value), flag + " means nothing for");
  }

  @Test
  void aFlagThatMeansNothingForARankingIsRefused() {
    assertRefused(() -> ranking("a,1\n", "--relations all"), "means nothing for a ranking");
    assertRefused(() -> ranking("a\nb\n", "--date-order dmy"), "a list without scores");
    assertRefused(
        () -> ranking("a\nb\n", "--input-format list", "--delimiter tab"), "the format list");
  }

  @Test
  void theColumnsOfLinksAreTwoKeys() throws IOException {
    String text = "{\"links\": [{\"source\": \"a\", \"target\": \"b\", \"via\": \"c\"}]}";
    assertThat(graph(text, "--columns source,via").arcs()).containsExactly("a>c");
    assertRefused(() -> graph(text, "--columns via"), "two different columns");
  }

  @Test
  void arraysOfJsonMayHaveAHeader() throws IOException {
    assertThat(graph("[[\"x\", \"y\"], [\"a\", \"b\"]]", "--header yes").arcs())
        .containsExactly("a>b");
  }

  @ParameterizedTest
  @CsvSource({"';', a;b|c, a>b|c", "|, a;b|c, a;b>c", "Pipe, a;b|c, a;b>c", "\\t, a;b\tc, a;b>c"})
  void aDelimiterIsGivenByNameOrAsItself(String delimiter, String text, String arc)
      throws IOException {
    assertThat(graph(text, "--delimiter " + delimiter).arcs()).containsExactly(arc);
  }
}
