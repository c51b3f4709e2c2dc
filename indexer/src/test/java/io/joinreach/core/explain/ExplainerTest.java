package io.joinreach.core.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.core.explain.Explanation.Evidence;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.PlanarGraphs;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainerTest {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"PREDECESSORS, false", "PREDECESSORS, true", "SUCCESSORS, false", "SUCCESSORS, true"})
  void everyPathIsAShortestOneAndEveryScoreIsRight(Direction built, boolean linked)
      throws IOException {
    Random random = new Random(4);
    int n = 300;
    Digraph graph = Graphs.withCycles(random, Graphs.randomDag(random, 240, 900), n - 5);
    int[] scores = random.ints(n, -1, 12).toArray();
    TestJoin join = new TestJoin(n).graph("g", graph).ranking("r", scores);
    join.options(o -> (linked ? o.withSizeBudget(1) : o).withOnly(built));
    Set<List<String>> arcs = arcs(graph);
    try (Index index = open(join)) {
      assertThat(index.checksSlowly()).isEqualTo(linked);
      for (int round = 0; round < 1500; round++) {
        int from = random.nextInt(n);
        int to = round % 20 == 0 ? from : random.nextInt(n);
        Explanation explanation = explain(index, from, to, UNLIMITED);
        assertThat(explanation.reaches())
            .isEqualTo(join.expected(Direction.PREDECESSORS, to).get(from));
        Evidence path = explanation.graphs().getFirst();
        int distance = distance(graph, from, to);
        assertThat(path.reaches()).isEqualTo(distance >= 0);
        assertThat(path.path()).hasSize(distance + 1);
        if (path.reaches()) {
          assertPath(explanation, arcs);
        }
        boolean before = join.related(Direction.PREDECESSORS, 1, to).get(from);
        assertThat(explanation.graphs().getLast())
            .isEqualTo(
                new Evidence("r", true, before, List.of(), text(scores[from]), text(scores[to])));
      }
    }
  }

  @Test
  void theIndexKeepsTheSearchToThePathAndTheLimitHolds() throws IOException {
    int side = 100;
    Digraph grid = PlanarGraphs.grid(side);
    try (Index index = open(new TestJoin(side * side).graph("g", grid))) {
      int target = side * side / 2 + side / 2;
      int length = distance(grid, 0, target) + 1;
      assertPath(explain(index, 0, target, length), arcs(grid));
      assertThat(
              assertThrows(SearchLimitException.class, () -> explain(index, 0, target, length - 1)))
          .hasMessageContainingAll("'g'", String.valueOf(length - 1));
    }
  }

  @Test
  void aDepthFirstSearchBacksOutOfCycles() throws IOException {
    // Vertex 0 is a hub whose many spokes lead back to it. Only one leads on.
    Graphs.Arcs hub = new Graphs.Arcs();
    for (int spoke = 1; spoke < 100; spoke++) {
      hub.add(0, spoke);
      hub.add(spoke, 0);
    }
    hub.add(5, 100);
    hub.add(100, 101);
    Digraph graph = hub.build(102);
    try (Index index = open(new TestJoin(102).graph("g", graph))) {
      assertThat(explain(index, 0, 101, 100).graphs().getFirst().path())
          .containsExactly("v0", "v5", "v100", "v101");
    }
  }

  @Test
  void aLongPathNeedsNoDeepStackAndCanBeCancelled() throws IOException {
    int n = 100_000;
    Digraph chain = Graphs.chain(n);
    try (Index index = open(new TestJoin(n).graph("g", chain).method("g", Method.PATH))) {
      assertPath(explain(index, 0, n - 1, n), arcs(chain));
      AtomicInteger polls = new AtomicInteger();
      int from = index.names().find("v0");
      int to = index.names().find("v" + (n - 1));
      assertThrows(
          CancellationException.class,
          () -> Explainer.explain(index, from, to, n, () -> polls.incrementAndGet() == 5));
    }
  }

  private static void assertPath(Explanation explanation, Set<List<String>> arcs) {
    List<String> path = explanation.graphs().getFirst().path();
    assertThat(path.getFirst()).isEqualTo(explanation.from());
    assertThat(path.getLast()).isEqualTo(explanation.to());
    for (int i = 1; i < path.size(); i++) {
      assertThat(arcs.contains(path.subList(i - 1, i + 1))).as("arc %d", i).isTrue();
    }
  }

  private static Set<List<String>> arcs(Digraph graph) {
    Set<List<String>> arcs = new HashSet<>();
    Graphs.forEachArc(graph, (tail, head) -> arcs.add(List.of("v" + tail, "v" + head)));
    return arcs;
  }

  /** The fewest arcs from one vertex to another, or -1, by relaxing arcs until nothing changes. */
  private static int distance(Digraph graph, int from, int to) {
    int[] distances = new int[Math.max(graph.vertexCount(), Math.max(from, to) + 1)];
    Arrays.fill(distances, distances.length);
    distances[from] = 0;
    for (int[] before = {}; !Arrays.equals(before, distances); ) {
      before = distances.clone();
      Graphs.forEachArc(
          graph, (tail, head) -> distances[head] = Math.min(distances[head], distances[tail] + 1));
    }
    return distances[to] < distances.length ? distances[to] : -1;
  }

  private static String text(int score) {
    return score < 0 ? null : String.valueOf(score);
  }

  private static Explanation explain(Index index, int from, int to, int maxVisited) {
    return Explainer.explain(
        index,
        index.names().find("v" + from),
        index.names().find("v" + to),
        maxVisited,
        () -> false);
  }

  private Index open(TestJoin join) throws IOException {
    join.build(folder.resolve("join.jri"));
    return Index.open(folder.resolve("join.jri"));
  }
}
