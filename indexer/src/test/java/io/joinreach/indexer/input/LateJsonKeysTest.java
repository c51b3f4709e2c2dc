package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** JSON writers leave out what is null, so a key may first appear after the columns are chosen. */
class LateJsonKeysTest extends InputTestCase {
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

  private static String records(IntFunction<String> record) {
    return json(
        IntStream.range(0, 1000).mapToObj(record).collect(Collectors.joining("\n", "", "\n")));
  }

  private static String json(String text) {
    return text.replace('\'', '"');
  }
}
