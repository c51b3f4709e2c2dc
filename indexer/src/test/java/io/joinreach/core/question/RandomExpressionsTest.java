package io.joinreach.core.question;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.vocabulary.Vocabulary;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.RandomQuestions;
import io.joinreach.indexer.testing.RandomQuestions.Case;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random expressions against brute force, asked of the file through the one way in. */
class RandomExpressionsTest {
  private static final int ROUNDS = Integer.getInteger("joinreach.rounds", 1);

  /** Pauses wherever it may, and sends every other long step to another thread. */
  private static final class Impatient implements Pace {
    private boolean handedOver;

    @Override
    public boolean isSpent() {
      return true;
    }

    @Override
    public void mayTakeLong() {
      if (!handedOver) {
        handedOver = true;
        throw new CancellationException();
      }
    }

    <T> T retrying(Supplier<T> step) {
      handedOver = false;
      try {
        return step.get();
      } catch (CancellationException _) {
        return step.get();
      }
    }
  }

  @TempDir Path folder;

  static List<String> methods() {
    return RandomQuestions.methods();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void listsCountsPagesOrdersAndExplanationsAreExact(String method) throws IOException {
    Random random = new Random(method.hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      for (int n : new int[] {16 + random.nextInt(30), 300, 300 + random.nextInt(900)}) {
        assertExact(RandomQuestions.joinWith(method, random, n), random, 70);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneDirectionServesDepthsExtremesAndTestsOfBoth(Direction direction) throws IOException {
    Random random = new Random(direction.label().hashCode());
    for (String method : methods()) {
      TestJoin join = RandomQuestions.joinWith(method, random, 120);
      assertExact(join.options(o -> o.withOnly(direction)), random, 25);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"IN_FOREST", "DIGRAPH", "LINKS"})
  void workThatPausesManyTimesIsExact(String method) throws IOException {
    Random random = new Random(method.hashCode());
    assertExact(RandomQuestions.joinWith(method, random, 3000), random, 60);
  }

  private void assertExact(TestJoin join, Random random, int questions) throws IOException {
    Path file = folder.resolve("random.jri");
    join.build(file);
    try (Index index = Index.open(file)) {
      Asker asker = new Asker(new Vocabulary(index));
      RandomQuestions cases = new RandomQuestions(join, random);
      for (int i = 0; i < questions; i++) {
        Case asked = cases.next();
        try {
          assertExact(asker, asked, random);
          assertExplained(join, asker, asked, join.name(random.nextInt(join.vertexCount())));
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError(asked.toString(), e);
        }
      }
    }
  }

  private static void assertExact(Asker asker, Case asked, Random random) {
    Question question = asked.question();
    List<String> listed = page(asker, question, Long.MAX_VALUE, Pace.UNHURRIED);
    assertThat(new HashSet<>(listed)).isEqualTo(asked.expected()).hasSameSizeAs(listed);
    assertThat(asker.ask(question).count()).isEqualTo(listed.size());

    Impatient pace = new Impatient();
    Tally tally = pace.retrying(() -> new Tally(asker, question, pace));
    for (boolean done = false; !done; ) {
      done = pace.retrying(() -> tally.advance(pace));
    }
    assertThat(tally.count()).isEqualTo(listed.size());

    int limit = 1 + listed.size() / 5 + random.nextInt(3);
    assertThat(page(asker, question, limit, pace)).isEqualTo(listed);

    boolean descending = random.nextBoolean();
    Question ordered =
        new Question(
            question.subject(), question.excludeSelf(), RandomQuestions.RANKING, descending);
    List<String> sorted = page(asker, ordered, Long.MAX_VALUE, Pace.UNHURRIED);
    assertThat(new HashSet<>(sorted)).isEqualTo(asked.expected()).hasSameSizeAs(sorted);
    assertThat(places(asker.index(), sorted, descending)).isSorted();
    assertThat(page(asker, ordered, limit, pace)).isEqualTo(sorted);
  }

  /** The verdict is right, and each path is made of arcs. */
  private static void assertExplained(TestJoin join, Asker asker, Case asked, String vertex) {
    Membership membership =
        asker.explain(
            asked.question(), new Question.ByName(vertex), Integer.MAX_VALUE, () -> false);
    assertThat(membership.isMember()).isEqualTo(asked.expected().contains(vertex));
    for (Membership.Finding finding : membership.terms()) {
      Explanation evidence = finding.evidence();
      if (finding.holds() && finding.term().matches("(pred|succ)\\(.*")) {
        assertThat(evidence != null || hasChildren(membership, finding)).isTrue();
        assertThat(evidence == null || evidence.reaches()).isTrue();
      }
      if (evidence != null) {
        assertThat(vertex).isIn(evidence.from(), evidence.to());
        evidence.graphs().forEach(each -> assertPath(join, asker.index(), evidence, each));
      }
    }
  }

  private static boolean hasChildren(Membership membership, Membership.Finding finding) {
    int next = membership.terms().indexOf(finding) + 1;
    return next < membership.terms().size()
        && membership.terms().get(next).depth() > finding.depth();
  }

  private static void assertPath(
      TestJoin join, Index index, Explanation pair, Explanation.Evidence evidence) {
    List<String> path = evidence.path();
    if (evidence.reaches() && !evidence.ranking()) {
      assertThat(path).startsWith(pair.from()).endsWith(pair.to());
      Set<List<String>> steps = new HashSet<>();
      IntStream.range(1, path.size()).forEach(i -> steps.add(path.subList(i - 1, i + 1)));
      Graphs.forEachArc(
          join.digraph(index.graphNumber(evidence.graph())),
          (tail, head) -> steps.remove(List.of(join.name(tail), join.name(head))));
      assertThat(steps).isEmpty();
    }
  }

  private static int[] places(Index index, List<String> names, boolean descending) {
    StoredGraph ranking = index.graphs().get(index.graphNumber(RandomQuestions.RANKING));
    return names.stream()
        .mapToInt(name -> ranking.level(index.names().find(name)))
        .map(level -> level < 0 ? Integer.MAX_VALUE : descending ? -level : level)
        .toArray();
  }

  /** Each further page is asked of a new asker, as of another server. */
  private static List<String> page(Asker first, Question question, long limit, Pace pace) {
    List<String> names = new ArrayList<>();
    Pager.Sink sink =
        new Pager.Sink() {
          @Override
          public boolean isFull() {
            return false;
          }

          @Override
          public int take(int[] ids, int from, int to) {
            Arrays.stream(ids, from, to).mapToObj(first.index().names()::name).forEach(names::add);
            return to;
          }
        };
    for (String token = ""; ; ) {
      Asker asker = token.isEmpty() ? first : new Asker(first.vocabulary());
      String from = token;
      Pager pager = retrying(pace, () -> new Pager(asker, question, from, limit, pace));
      Pager.Stop stop = Pager.Stop.PAUSED;
      while (stop == Pager.Stop.PAUSED) {
        stop = retrying(pace, () -> pager.write(sink, pace));
      }
      if (stop == Pager.Stop.COMPLETE) {
        return names;
      }
      token = pager.token();
    }
  }

  private static <T> T retrying(Pace pace, Supplier<T> step) {
    return pace instanceof Impatient impatient ? impatient.retrying(step) : step.get();
  }
}
