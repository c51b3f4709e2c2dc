package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where nulls sort first, a column may show itself only far down a table. */
class LateColumnsTest extends InputTestCase {
  private static final int PAST_THE_SAMPLE = 1500;
  private static final int PAST_ANY_SAMPLE = 100_001;

  private static String records(int count, String form) {
    return json(
        IntStream.range(0, count)
            .mapToObj(i -> form.replace("#", "" + i) + "\n")
            .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'id': 'v#', 'name': 'n#'}    | {'id': 'child', 'name': 'c', 'parent': 'v0'}       | id,parent
          {'id': 'v#', 'parent': null}  | {'id': 'child', 'parent': {'id': 'v0', 'x': 1}}    | id,parent.id
          {'id': 'v#'}                  | {'id': 'child', 'parent': 'v0'}                    | id,parent
          v#,n#,                        | child,c,v0                                         | 1,3
          """)
  void aParentAfterManyRootsIsFoundOrAskedFor(String root, String child, String columns)
      throws IOException {
    assertThat(graph(records(PAST_THE_SAMPLE, root) + json(child)).arcs())
        .containsExactly("child>v0");
    Stop stop = graphStops(records(PAST_ANY_SAMPLE, root) + json(child), "--columns g=FROM,TO");
    assertThat(stop.remedy(0, columns).arcs()).containsExactly("child>v0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'name': 'v#'} | {'name': 'a', 'score': 1} | name,score
          v#,            | a,1                       | 1,2
          ['v#', null]   | ['a', 1]                  | 1,2
          """)
  void aScoreAfterManyUnrankedRowsIsNotTakenForAList(String unranked, String scored, String columns)
      throws IOException {
    assertThat(ranking(records(PAST_THE_SAMPLE, unranked) + json(scored)).ranks())
        .containsExactly("a=1");
    Stop stop =
        rankingStops(records(PAST_ANY_SAMPLE, unranked) + json(scored), ":100002:", "has a value");
    assertThat(stop.remedy(0, columns).ranks()).containsExactly("a=1");
  }

  @Test
  void aNameWhereEarlierRecordsHadAnObjectIsNotDropped() throws IOException {
    String nested = records(PAST_THE_SAMPLE, "{'id': 'v#', 'parent': {'id': 'v0'}}");
    graphStops(nested + json("{'id': 'a', 'parent': 'v1'}"), ":1501:", "structure");
  }

  @Test
  void aLateBystanderChangesNothing() throws IOException {
    String arcs = records(PAST_THE_SAMPLE, "{'from': 'v#', 'to': 'root'}");
    Read read = graph(arcs + json("{'from': 'a', 'to': 'b', 'weight': 2, 'note': null}"));
    assertThat(read.arcs()).hasSize(PAST_THE_SAMPLE + 1).endsWith("a>b");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aKeyThatNeverComesIsNamed() {
    String arcs = records(PAST_THE_SAMPLE, "{'from': 'v#', 'to': 'root'}");
    assertRefused(() -> graph(arcs, "--columns from,too"), "no column \"too\" among: from, to");
  }

  @Test
  void theOnlyOtherColumnOfAGraphMayStartLate() throws IOException {
    assertThat(graph(records(PAST_THE_SAMPLE, "v#,") + "child,v0\n").arcs())
        .containsExactly("child>v0");
  }

  @Test
  void aLongerJsonArrayIsNotBlamedOnQuotes() {
    String text = records(PAST_THE_SAMPLE, "['v#']") + json("['a', 1]");
    assertRefused(() -> ranking(text), ":1501: the row has 2 fields", "same number of items");
  }

  @Test
  void parentsThatAreInAnotherColumnShowInTheWholeTable() throws IOException {
    StringBuilder text = new StringBuilder("id,badge,manager_id\n");
    for (int i = 0; i < 3000; i++) {
      text.append(i + 1)
          .append(',')
          .append(10_000 + i)
          .append(',')
          .append(10_000 + (i + 1500) % 3000)
          .append('\n');
    }
    assertThat(graphStops(text.toString(), "most parents are not in").remedy(0).arcs())
        .hasSize(3000)
        .startsWith("10000>11500");
  }

  @Test
  void aLevelThatRepeatsLateIsNotMerged() throws IOException {
    Stop stop =
        graphStops(
            "level1,level2\n" + records(PAST_THE_SAMPLE, "top,v#") + "other,v0\n",
            "\"v0\" stands in two places");
    assertThat(stop.remedy(0).arcs()).contains("top/v0>top", "other/v0>other");
    assertThat(stop.remedy(1).arcs()).contains("top>v0", "other>v0");
  }
}
