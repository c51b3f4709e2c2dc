package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where nulls sort first, a column may show itself only after the columns are chosen. */
class LateColumnsTest extends InputTestCase {
  private static final String ROOTS = records(i -> "{'id': 'v" + i + "', 'name': 'n" + i + "'}");
  private static final String ARCS = records(i -> "{'from': 'v" + i + "', 'to': 'root'}");
  private static final String UNRANKED = records(i -> "{'name': 'v" + i + "'}");

  @Test
  void aLateParentIsPointedOutAndItsRemedyWorks() throws IOException {
    String child = json("{'id': 'child', 'name': 'c', 'parent': 'v0'}\n");
    assertThat(graph(ROOTS + child).warnings())
        .contains(":1001: skipped the key \"parent\"", "give the first record that key");
    Read mended = graph(ROOTS.replaceFirst("}", json(", 'parent': null}")) + child);
    assertThat(mended.arcs()).containsExactly("child>v0");
    assertThat(mended.warnings()).isEmpty();
  }

  @Test
  void aLateScoreIsPointedOutAndItsRemedyWorks() throws IOException {
    String scored = json("{'name': 'b', 'score': 2}\n{'name': 'a', 'score': 1}\n");
    assertThat(ranking(UNRANKED + scored).warnings()).containsOnlyOnce("skipped the key \"score\"");
    Read mended = ranking(UNRANKED.replaceFirst("}", json(", 'score': null}")) + scored);
    assertThat(mended.ranks()).containsExactly("a=1", "b=2");
  }

  @Test
  void aNameWhereEarlierRecordsHadAnObjectIsPointedOut() throws IOException {
    String nested = records(i -> "{'id': 'v" + i + "', 'parent': {'id': 'v0'}}");
    assertThat(graph(nested + json("{'id': 'a', 'parent': 'v1'}")).warnings())
        .contains(":1001: skipped the key \"parent\"");
  }

  @Test
  void aLateNullLosesNothing() throws IOException {
    assertThat(graph(ARCS + json("{'from': 'a', 'to': 'b', 'note': null}")).warnings()).isEmpty();
  }

  @Test
  void chosenColumnsSettleTheDoubt() throws IOException {
    String text = ARCS + json("{'from': 'a', 'to': 'b', 'weight': 2}");
    assertThat(graph(text).warnings()).contains("\"weight\"", "--columns g=FROM,TO");
    Read settled = graph(text, "--columns from,to");
    assertThat(settled.warnings()).isEmpty();
    assertThat(settled.arcs()).hasSize(1001).endsWith("a>b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s,%s", "%s\t%s", "['%s', '%s']"})
  void scoresAfterManyUnrankedRowsAreNotTakenForAList(String row) throws IOException {
    String text =
        records(i -> row.formatted("v" + i, ""))
            + json(row.formatted("b", 2) + "\n" + row.formatted("a", 1) + "\n");
    assertRefused(() -> ranking(text), ":1001: column 2 has a value", "--columns r=VERTEX,SCORE");
    assertThat(ranking(text, "--columns 1,2").ranks()).containsExactly("a=1", "b=2");
  }

  @Test
  void parentsAfterManyRootsAreNotPassedOver() throws IOException {
    String text = records(i -> "v" + i + ",n" + i + ",") + "child,c,v0\n";
    assertRefused(() -> graph(text), ":1001: column 3 has a value", "--columns g=FROM,TO");
    assertThat(graph(text, "--columns 1,3").arcs()).containsExactly("child>v0");
  }

  @Test
  void theOnlyOtherColumnOfAGraphMayStartLate() throws IOException {
    assertThat(graph(records(i -> "v" + i + ",") + "child,v0\n").arcs())
        .containsExactly("child>v0");
  }

  @Test
  void aLongerJsonArrayIsNotBlamedOnQuotes() {
    String text = records(i -> "['v" + i + "']") + json("['a', 1]");
    assertRefused(() -> ranking(text), ":1001: the row has 2 fields", "same number of items");
  }

  private static String records(IntFunction<String> record) {
    return json(
        IntStream.range(0, 1000).mapToObj(record).collect(Collectors.joining("\n", "", "\n")));
  }

  private static String json(String text) {
    return text.replace('\'', '"');
  }
}
