package io.joinreach.embedded;

import static io.joinreach.indexer.testing.RandomQuestions.RANKING;
import static io.joinreach.indexer.testing.RandomQuestions.TAGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.RandomQuestions;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random expressions against brute force, in every way that this API can ask them. */
class RandomAnswersTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.joinreach.indexer.testing.RandomQuestions#methods")
  void everyMethodAnswersExactly(String method) throws IOException {
    Random random = new Random(method.hashCode() + 1L);
    for (int n : new int[] {20, 700}) {
      TestJoin join = RandomQuestions.joinWith(method, random, n);
      join.build(folder.resolve("random.jri"));
      askRandomly(join, random);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"IN_FOREST", "DIGRAPH", "LINKS"})
  void whatTheBuilderWritesAnswersExactly(String graphClass) throws IOException {
    Random random = new Random(graphClass.hashCode() + 2L);
    TestJoin join = RandomQuestions.joinWith(graphClass, random, 150);
    builderOf(join).write(folder.resolve("random.jri"));
    askRandomly(join, random);
  }

  private static IndexBuilder builderOf(TestJoin join) {
    IndexBuilder builder = new IndexBuilder();
    for (int graph = 0; graph < join.graphCount(); graph++) {
      if (join.scores(graph) == null) {
        GraphBuilder arcs = builder.graph(join.graphName(graph));
        Graphs.forEachArc(join.digraph(graph), (a, b) -> arcs.arc(join.name(a), join.name(b)));
      } else {
        addScores(join, graph, builder.ranking(join.graphName(graph)));
      }
    }
    for (int vertex = 0; vertex < join.vertexCount(); vertex++) {
      builder.graph(join.graphName(0)).vertex(join.name(vertex));
      for (String property : List.of(RandomQuestions.COLOUR, TAGS)) {
        for (String value : RandomQuestions.valuesOf(property, vertex)) {
          builder.property(property).value(join.name(vertex), value);
        }
      }
    }
    return builder.listOnly(join.listed().stream().mapToObj(join::name).toList());
  }

  private static void addScores(TestJoin join, int graph, RankingBuilder ranking) {
    int sign = join.isReversed(graph) ? -1 : 1;
    for (int vertex = 0; vertex < join.vertexCount(); vertex++) {
      if (join.scores(graph)[vertex] >= 0) {
        ranking.score(join.name(vertex), (long) sign * join.scores(graph)[vertex]);
      }
    }
    if (sign < 0) {
      ranking.reversed();
    }
  }

  private void askRandomly(TestJoin join, Random random) throws IOException {
    RandomQuestions questions = new RandomQuestions(join, random);
    try (LocalIndex index = LocalIndex.open(folder.resolve("random.jri"));
        PinnedIndex pinned = index.pinned()) {
      for (int i = 0; i < 40; i++) {
        RandomQuestions.Case asked = questions.next();
        Where where = whereOf(asked);
        try {
          assertWhole(pinned, where, asked.expected());
          assertOrderedPages(index, where.orderBy(RANKING), join, asked.expected());
          String vertex = join.name(random.nextInt(join.vertexCount()));
          assertThat(index.explain(where, vertex).isMember())
              .isEqualTo(asked.expected().contains(vertex));
          for (int v = i % 7; v < join.vertexCount(); v += 7) {
            assertThat(index.contains(where, join.name(v)))
                .as(join.name(v))
                .isEqualTo(asked.expected().contains(join.name(v)));
          }
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError(asked.toString(), e);
        }
      }
    }
  }

  private static Where whereOf(RandomQuestions.Case asked) {
    Where where = Where.of(asked.expression());
    for (Map.Entry<String, List<String>> given : asked.parameters().entrySet()) {
      where = where.with(given.getKey(), given.getValue());
    }
    return asked.excludeSelf() ? where.excludeSelf() : where;
  }

  private static void assertWhole(PinnedIndex index, Where where, Set<String> expected) {
    List<String> listed = index.list(where);
    assertThat(new HashSet<>(listed)).isEqualTo(expected).hasSameSizeAs(listed);
    assertThat(index.count(where)).isEqualTo(listed.size());
    assertThat(index.stream(where).toList()).isEqualTo(listed);
    assertThat(index.stream(where.limit(300)).toList())
        .isEqualTo(listed.subList(0, Math.min(300, listed.size())));
    assertThat(Arrays.stream(index.listIds(where)).mapToObj(index::nameOf).toList())
        .isEqualTo(listed);
  }

  private static void assertOrderedPages(
      LocalIndex index, Where ordered, TestJoin join, Set<String> expected) {
    Where limited = ordered.limit(1 + expected.size() / 3);
    List<String> paged = new ArrayList<>();
    List<List<String>> tags = new ArrayList<>();
    for (Where next = limited; next != null; ) {
      ResultPage page = index.page(next, TAGS);
      paged.addAll(page.results());
      tags.addAll(page.column(TAGS));
      next = page.nextPageToken().map(limited::after).orElse(null);
    }
    assertThat(paged).isEqualTo(index.list(ordered));
    assertThat(new HashSet<>(paged)).isEqualTo(expected);

    List<Integer> vertices =
        paged.stream().map(name -> Integer.valueOf(name.substring(1))).toList();
    int[] scores = join.scores(join.graphCount() - 1);
    // Unranked vertices have a negative score, which comes last among unsigned ones.
    assertThat(vertices.stream().mapToLong(v -> Integer.toUnsignedLong(scores[v])).toArray())
        .isSorted();
    assertThat(tags)
        .isEqualTo(vertices.stream().map(v -> RandomQuestions.valuesOf(TAGS, v)).toList());
  }
}
