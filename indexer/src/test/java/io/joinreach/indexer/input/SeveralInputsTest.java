package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SeveralInputsTest extends InputTestCase {
  private Read graphs(String first, String second) throws IOException {
    return Read.of(InputSpec.graph("one", file(first)), InputSpec.graph("two", file(second)));
  }

  @Test
  void inputsThatFitGiveNoWarning() throws IOException {
    Read read = graphs("a,root\nb,root\nc,b\n", "a,team\nc,team\nb,staff\n");
    assertThat(read.warnings()).isEmpty();
    assertThat(read.vertices()).containsExactly("a", "root", "b", "c", "team", "staff");
    assertThat(read.members()).containsExactly("a", "b", "c", "team", "staff");
  }

  @Test
  void sharingFewVerticesIsWarnedOf() throws IOException {
    assertThat(graphs("a,b\nb,c\n", "1,2\n2,3\n").warnings())
        .contains("one and two share few vertices: 0 of their 3 and 3");
  }

  @Test
  void sharingUpToLetterCaseIsWarnedOf() throws IOException {
    assertThat(graphs("a,b\nb,émile\n", "a,b\nb,Émile\n").warnings())
        .contains("letter case", "\"émile\" and \"Émile\"");
    assertThat(graphs("a,b\nb,c\n", "A,B\nB,C\n").warnings()).contains("letter case");
  }

  @Test
  void oppositeDirectionsAreWarnedOf() throws IOException {
    assertThat(graphs("a,b\nb,c\n", "b,a\nc,b\n").warnings())
        .contains("opposite ways", "--reverse two");
    assertThat(graphs("a,folder\nb,folder\n", "x,a\nx,b\n").warnings()).contains("opposite ways");
    assertThat(graphs("a,b\nb,a\nb,c\nc,b\n", "b,a\nc,b\n").warnings()).isEmpty();
  }

  @Test
  void aRankingThatGoesAgainstAnotherInputIsNoted() throws IOException {
    InputSpec backwards = InputSpec.ranking("r", file("d\nc\nb\na\n"));
    for (InputSpec other :
        List.of(
            InputSpec.graph("g", file("a,b\nb,c\nc,d\n")),
            InputSpec.ranking("s", file("a\nb\nc\nd\n")))) {
      assertThat(Read.of(other, backwards).summary()).contains("opposite ways");
      assertThat(Read.of(other, backwards.reversed()).summary()).doesNotContain("opposite ways");
    }
  }

  @Test
  void idsThatOneInputSpellsAsFloatsAreThoseOfTheOther() throws IOException {
    InputSpec whole = InputSpec.ranking("r", file("1,5\n2,6\n"));
    InputSpec floats = InputSpec.graph("g", file("2.0,1.0\n"));
    assertThat(Read.of(whole, floats).vertices()).containsExactly("1", "2");
    assertRefused(
        () -> Read.of(floats, whole),
        "\"2.0\" is the \"2\" of r",
        "--ids g=loose",
        "--ids g=exact");
    assertThat(Read.of(with(floats, "--ids loose"), whole).vertices())
        .containsExactlyInAnyOrder("1", "2");
    assertThat(Read.of(with(floats, "--ids exact"), whole).vertices()).hasSize(4);
    assertThat(
            Read.of(
                    InputSpec.graph("g", file("2,1\n")),
                    InputSpec.ranking("r", file("1.0,6\n2.0,5\n")))
                .order())
        .isEqualTo("2 1");
  }

  @Test
  void aVertexAboveScoresIsNotTakenForAHeader() throws IOException {
    InputSpec graph = InputSpec.graph("g", file("ann,bob\n"));
    InputSpec scores = InputSpec.ranking("r", file("ann,high\nbob,1\n"));
    assertRefused(() -> Read.of(graph, scores), "\"ann\" is a vertex", "--header r=yes");
    assertThat(Read.of(graph, with(scores, "--header yes")).order()).isEqualTo("bob");
  }

  private Inputs.Result listing(String graph, String list) throws IOException {
    return Inputs.read(List.of(InputSpec.graph("g", file(graph))), file(list), _ -> {});
  }

  @Test
  void listedNamesAreReadWhole() throws IOException {
    Dataset dataset =
        listing(
                "[[\"x\", \"Smith, J; 1\"], [\"#tag\", \"name\"], [\"\\\"Al\\\" Y\", \" a\\r\\n\\\"b\"], [\"é\", \"y\"]]",
                "name\nSmith, J; 1\r\n\n #tag \n\"Al\" Y\n\" a\r\n\"\"b\"\ne\u0301")
            .dataset();
    assertThat(dataset.listed().stream().mapToObj(dataset.names()::name))
        .containsExactly("Smith, J; 1", "#tag", "name", "\"Al\" Y", " a\r\n\"b", "é");
  }

  @Test
  void listedNamesThatNoGraphHasAreLeftOutWithAWarning() throws IOException {
    Inputs.Result result = listing("a,b\n", "a\ntypo\n");
    assertThat(result.dataset().names().size()).isEqualTo(2);
    assertThat(result.warnings().getFirst()).contains(":2: left out 1 name", "\"typo\"");
    assertRefused(() -> listing("a,b\n", "typo\n"), "no listed name");
    assertRefused(() -> listing("a,b\n", "\n"), "empty");
    assertRefused(() -> listing("a,b\n", "a\n\"b\n"), ":2:", "never closed");
  }

  @Test
  void idsFollowFirstAppearanceAcrossManyBatches() throws IOException {
    Random random = new Random(1);
    Set<String> distinct = new LinkedHashSet<>();
    List<String> arcs = new ArrayList<>();
    for (int i = 0; i < 150_000; i++) {
      List<String> ends =
          List.of("v" + random.nextInt(200_000), "vertex number " + random.nextInt(100_000));
      distinct.addAll(ends);
      arcs.add(String.join(">", ends));
    }
    Read read = graph(String.join("\n", arcs).replace('>', '\t'));
    assertThat(read.vertices()).isEqualTo(List.copyOf(distinct));
    assertThat(read.arcs()).isEqualTo(arcs);
    Names names = read.result().dataset().names();
    assertThat(names.find(read.vertices().get(99_999))).isEqualTo(99_999);
    assertThat(names.find("absent")).isEqualTo(-1);
    assertThat(names.intern("absent")).isEqualTo(distinct.size());
  }
}
