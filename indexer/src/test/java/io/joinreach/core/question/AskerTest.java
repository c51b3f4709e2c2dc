package io.joinreach.core.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.core.explain.Membership;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import io.joinreach.core.vocabulary.Vocabulary;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.RandomQuestions;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names, parameters and refusals, on an index small enough to read. */
class AskerTest {
  private static final List<String> NAMES =
      List.of("life", "ape", "human", "mouse", "a or b", "all");

  /** Arcs lead from child to parent. The last two vertices hang from the root. */
  private static final Digraph TREE = Graphs.of(6, 1, 0, 2, 1, 3, 0, 4, 0, 5, 0);

  @TempDir static Path folder;
  private static Index index;
  private final Asker asker = new Asker(new Vocabulary(index));

  @BeforeAll
  static void build() throws IOException {
    Map<Integer, List<String>> labels =
        Map.of(
            2,
            List.of("Homo sapiens", "twin"),
            3,
            List.of("Mus musculus", "twin", "ape"),
            4,
            List.of("9606"));
    index =
        open(
            join()
                .property("label", vertex -> labels.getOrDefault(vertex, List.of()))
                .property("alias", vertex -> vertex == 2 ? List.of("9606") : List.of())
                .property(
                    "rank", vertex -> List.of(vertex == 2 || vertex == 3 ? "species" : "clade")),
            "whole");
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "Homo sapiens"                 | human
          9606                           | human
          ape                            | ape
          rank = species and size < 30   | human
          rank = genus                   |
          pred(parent, life, 0)          | life
          succ(parent, human, 99999999999999999999) | human ape life
          last(size, all)                | mouse all
          """)
  void aNameIsTriedBeforeAnAliasAndAnAliasBeforeALabel(String expression, String names) {
    assertThat(ask(asker, expression, Map.of()))
        .containsExactlyInAnyOrder(names == null ? new String[0] : names.split(" "));
  }

  @Test
  void aParameterIsNeverReadAsSyntax() {
    assertThat(ask(asker, "$p", Map.of("p", List.of("a or b", "all"))))
        .containsExactly("a or b", "all");
    assertThat(ask(asker, "rank = $p", Map.of("p", List.of("species or all")))).isEmpty();
    assertThat(refusal("$p", Map.of("p", List.of("pred(life)"))).fault())
        .isEqualTo(Fault.UNKNOWN_VERTEX);
  }

  @Test
  void theNamesOfParametersAreComparedInNfc() {
    assertThat(ask(asker, "$caf\u00e9", Map.of("cafe\u0301", List.of("ape"))))
        .containsExactly("ape");
  }

  @Test
  void oneParameterMayStandInSeveralRolesAndChangeBetweenQuestions() {
    String expression = "$p or size = $p or label = $p";
    assertThat(ask(asker, expression, Map.of("p", List.of("9606"))))
        .containsExactlyInAnyOrder("human", "a or b");
    assertThat(ask(asker, expression, Map.of("p", List.of()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          life and humna          | 10 | UNKNOWN_VERTEX    | did you mean "human"?
          "Homo sapeins"          | 1  | UNKNOWN_VERTEX    | did you mean "Homo sapiens"?
          $none and nobody        | 11 | UNKNOWN_VERTEX    | unknown vertex "nobody"
          pred(twin)              | 6  | AMBIGUOUS_VERTEX  | "twin" is the label of 2 vertices
          pred(parnet, life)      | 6  | UNKNOWN_GRAPH     | did you mean "parent"?
          first(rank, all)        | 7  | UNKNOWN_GRAPH     | "rank" is a property
          rank < species          | 1  | UNKNOWN_GRAPH     | can only be tested with =
          all and rnak = species  | 9  | UNKNOWN_PROPERTY  | did you mean "rank"?
          rank!=species           | 1  | INVALID           | not NAME = VALUE
          siez < 5                | 1  | UNKNOWN_GRAPH     | unknown ranking "siez"; the index has "size";
          parent = life           | 1  | UNKNOWN_PROPERTY  | "parent" is a graph
          parent <= life          | 1  | INVALID           | use pred or succ
          life or $nome           | 9  | UNKNOWN_PARAMETER | did you mean "none"?
          size < big              | 8  | INVALID           | scores are numbers
          pred(size, ape, 2)      | 17 | INVALID           | takes no depth
          pred(parent, ape, -1)   | 19 | INVALID           | a whole number, 0 or more
          pred(parent, ape, $none)| 19 | INVALID           | a depth takes one value, and has 0
          """)
  void whatTheIndexLacksIsRefusedAtItsPlace(
      String expression, int character, Fault fault, String cause) {
    InvalidQueryException refusal = refusal(expression, Map.of("none", List.of()));
    assertThat(refusal.fault()).isEqualTo(fault);
    assertThat(refusal)
        .hasMessageContaining(cause)
        .hasMessageEndingWith("\n  " + expression + "\n" + " ".repeat(character + 1) + "^");
    assertThat(ask(asker, "ape", Map.of())).containsExactly("ape");
  }

  @Test
  void anAmbiguousLabelListsItsVertices() {
    assertThat(refusal("twin", Map.of()).suggestions()).containsExactlyInAnyOrder("human", "mouse");
  }

  @Test
  void idsStandForVerticesAlone() {
    Question.Values ids = new Question.Values(List.of(), List.of(index.names().find("ape")));
    assertThat(
            asker
                .ask(Question.of(new Question.Where("pred(parent, $p)", Map.of("p", ids))))
                .count())
        .isEqualTo(2);
    assertThatThrownBy(
            () -> asker.ask(Question.of(new Question.Where("size < $p", Map.of("p", ids)))))
        .hasMessageContaining("needs text here, not ids");
  }

  @Test
  void valuesAreRefusedJustPastTheirLimit() {
    List<String> half = Collections.nCopies(ParameterValues.MAX_VALUES / 2, "ape");
    assertThat(ask(asker, "$a or $b", Map.of("a", half, "b", half))).containsExactly("ape");
    assertThat(
            refusal("$a or $b or $c", Map.of("a", half, "b", half, "c", List.of("nobody"))).fault())
        .isEqualTo(Fault.TOO_LARGE);
  }

  @Test
  void aTermThatNeedsADirectionWhichWasNotBuiltSaysSo() throws IOException {
    try (Index half = open(join().options(o -> o.withOnly(Direction.PREDECESSORS)), "half")) {
      for (String term : List.of("succ(parent, ape)", "succ(ape)")) {
        assertThatThrownBy(() -> ask(new Asker(new Vocabulary(half)), "not " + term, Map.of()))
            .hasMessageContainingAll("without successors", "--directions both")
            .hasMessageEndingWith("\n      ^");
      }
    }
  }

  @Test
  void aSearchByPrefixCoversNamesAliasesAndLabelsAndPutsWholeMatchesFirst() {
    Function<String, List<String>> search =
        prefix ->
            asker.vocabulary().startingWith(prefix, 3).stream()
                .map(match -> index.names().name(match.vertex()) + "/" + match.property())
                .toList();
    assertThat(search.apply("m")).containsExactly("mouse/");
    assertThat(search.apply("HO")).containsExactly("human/label");
    assertThat(search.apply("96")).containsExactly("human/alias", "a or b/label");
    assertThat(search.apply("tw")).containsExactlyInAnyOrder("human/label", "mouse/label");
    assertThat(search.apply("Ape")).containsExactly("ape/", "mouse/label");
    assertThat(search.apply("")).hasSize(3);
    assertThat(search.apply("z")).isEmpty();
  }

  @Test
  void anExplanationGivesEveryTermWithItsPathOrValues() {
    String expression =
        "pred(parent, life or mouse) and not (size > 5 or first(parent, all)) and succ(parent, human, 1)";
    Question question = Question.of(new Question.Where(expression, Map.of()));
    Membership membership = asker.explain(question, new Question.ByName("ape"), 100, () -> false);
    assertThat(membership.terms())
        .map(term ->
            "%s %s %s %s"
                .formatted(
                    term.depth(),
                    term.holds(),
                    term.values(),
                    term.evidence() == null ? "" : term.evidence().graphs().getFirst().path()))
        .containsExactly(
            "0 false [] ",
            "1 true [] [ape, life]",
            "1 false [] ",
            "2 true [] ",
            "3 true [10] ",
            "3 false [] [human, ape]",
            "1 true [] [human, ape]");
    assertThrows(
        CancellationException.class,
        () -> asker.explain(question, new Question.ByName("ape"), 100, () -> true));
  }

  private InvalidQueryException refusal(String expression, Map<String, List<String>> parameters) {
    return assertThrows(InvalidQueryException.class, () -> ask(asker, expression, parameters));
  }

  private static List<String> ask(
      Asker asker, String expression, Map<String, List<String>> parameters) {
    return RandomQuestions.names(
        asker, new RandomQuestions.Case(expression, parameters, false, Set.of()).question());
  }

  private static TestJoin join() {
    return new TestJoin(NAMES.size())
        .named(NAMES::get)
        .graph("parent", TREE)
        .ranking("size", new int[] {0, 10, 20, 30, 5, -1});
  }

  private static Index open(TestJoin join, String name) throws IOException {
    join.build(folder.resolve(name));
    return Index.open(folder.resolve(name));
  }
}
