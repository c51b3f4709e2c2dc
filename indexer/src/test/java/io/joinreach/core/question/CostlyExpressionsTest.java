package io.joinreach.core.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.core.explain.SearchLimitException;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Pace;
import io.joinreach.core.vocabulary.Vocabulary;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expressions on an index large enough that their work must be cut up, and their memory shows. */
class CostlyExpressionsTest {
  private static final int N = 100_000;
  private static final int LEAF_COUNT = N / 2;

  @TempDir static Path folder;
  private static Index index;
  private final Asker asker = new Asker(new Vocabulary(index));

  /** A binary tree with arcs to the root, v0. Its second half are the leaves. */
  @BeforeAll
  static void build() throws IOException {
    new TestJoin(N)
        .graph("g", Graphs.inForest(N, vertex -> vertex == 0 ? -1 : (vertex - 1) / 2))
        .ranking("r", IntStream.range(0, N).toArray())
        .property("odd", vertex -> List.of(vertex % 2 == 1 ? "yes" : "no"))
        .build(folder.resolve("large.jri"));
    index = Index.open(folder.resolve("large.jri"));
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
          pred(g, v0, 99)                    | 100000
          succ(g, r >= 50000)                | 100000
          first(g, all)                      | 50000
          last(g, r > 0)                     | 2
          last(r, odd = no)                  | 1
          v99999 and pred(g, succ(g, all), 1)| 1
          """)
  void theWorkPausesOftenAndTheAnswerIsRight(String expression, int count) {
    asker.start(where(expression), Pace.HALTING);
    int pauses = 0;
    while (!asker.evaluate(Pace.HALTING)) {
      pauses++;
    }
    assertThat(pauses).isGreaterThan(5);
    assertThat(asker.cursor().count()).isEqualTo(count);
  }

  @Test
  void whatAnExpressionHoldsIsCountedAndGoesWithTheNextQuestion() {
    long before = asker.heapBytes();
    String term = "pred(g, v0, 99)";
    assertThat(asker.ask(where(String.join(" and ", Collections.nCopies(20, term)))).count())
        .isEqualTo(N);
    assertThat(asker.heapBytes() - before).isGreaterThan(20L * N * Integer.BYTES);
    assertThat(asker.ask(where("r >= " + LEAF_COUNT)).count()).isEqualTo(LEAF_COUNT);
    assertThat(asker.heapBytes() - before).isLessThan(N);
  }

  @Test
  void aQuestionThatWasDroppedHalfwayLeavesNothingBehind() {
    Question question = where("first(g, pred(g, succ(g, odd = yes) and r < 7))");
    for (int slices = 0; slices < 40; slices += 3) {
      asker.start(question, Pace.HALTING);
      for (int i = 0; i < slices; i++) {
        asker.evaluate(Pace.HALTING);
      }
      assertThat(asker.ask(question).count()).isEqualTo(LEAF_COUNT);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pred(g, v0) and not pred(g, v0)    | 0
          pred(g, v1 or v2)                  | 99999
          not pred(g, v1 or v2)              | 1
          pred(g, v0) and odd = yes          | 50000
          pred(g, v1 or v2) and r < 1000     | 999
          """)
  void theseAreCountedWithNoPauseAndNoListing(String expression, int count) {
    asker.start(where(expression), Pace.HALTING);
    assertThat(asker.evaluate(Pace.HALTING)).isTrue();
    assertThat(asker.cursor().countQuickly()).isEqualTo(count);
  }

  @Test
  void aWideFilterLooksAtFewCandidatesInOneCall() {
    String wide = String.join(" and ", Collections.nCopies(500, "not (r < 5 or v9)"));
    Cursor cursor = asker.ask(where("r < 2000 and " + wide));
    int[] ids = asker.chunk();
    int count = 0;
    while (!cursor.done()) {
      int found = cursor.fill(ids, 0, ids.length);
      assertThat(found).isLessThan(32);
      count += found;
    }
    assertThat(count).isEqualTo(1994);
  }

  @Test
  void anExplanationStopsAtItsLimitOnTheMemoryOfATerm() {
    Question wide =
        where("pred(g, " + String.join(" and ", Collections.nCopies(120, "pred(g, all, 0)")) + ")");
    Question.Vertex leaf = new Question.ByName("v99999");
    assertThrows(SearchLimitException.class, () -> asker.explain(wide, leaf, 1000, () -> false));
    assertThat(asker.explain(wide, leaf, Integer.MAX_VALUE, () -> false).isMember()).isTrue();
  }

  private static Question where(String expression) {
    return Question.of(new Question.Where(expression, Map.of()));
  }
}
