package io.joinreach.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole indexes of random graphs against brute force. */
class JoinPropertiesTest {
  /** A class of graph and the method that is forced on it, if any. */
  enum Kind {
    RANKING(null),
    DIPATH(Method.PATH),
    UNORIENTED_DIPATH(Method.PATH),
    IN_FOREST(Method.TREE),
    OUT_FOREST(Method.TREE),
    UNORIENTED_FOREST(Method.TREE),
    HEAVY_IN_FOREST(Method.HEAVY_PATH),
    HEAVY_OUT_FOREST(Method.HEAVY_PATH),
    DIGRAPH(Method.TREE_COVER),
    AUTOMATIC(null);

    final Method method;

    Kind(Method method) {
      this.method = method;
    }

    static Kind any(Random random) {
      return List.of(values()).get(random.nextInt(values().length));
    }

    Digraph generate(Random random, int n) {
      return switch (this) {
        case RANKING, DIPATH -> Graphs.chain(n);
        case UNORIENTED_DIPATH -> Graphs.zigzag(n, 1 + random.nextInt(1 + n / 3));
        case IN_FOREST, HEAVY_IN_FOREST -> Graphs.anyInForest(random, n);
        case OUT_FOREST, HEAVY_OUT_FOREST -> Graphs.anyInForest(random, n).reversed();
        case UNORIENTED_FOREST -> Graphs.unoriented(random, Graphs.anyInForest(random, n));
        case DIGRAPH ->
            random.nextBoolean()
                ? Graphs.randomDag(random, n, (1 + random.nextInt(4)) * n)
                : Graphs.randomDigraph(random, n, n + random.nextInt(n));
        case AUTOMATIC -> any(random).generate(random, n);
      };
    }
  }

  @TempDir Path folder;

  @AfterEach
  void forgetScan() {
    System.clearProperty("joinreach.scan");
  }

  static List<Arguments> pairs() {
    List<Arguments> pairs = new ArrayList<>();
    for (Kind first : Kind.values()) {
      for (Kind second : Kind.values()) {
        pairs.add(Arguments.of(first, second));
      }
    }
    return pairs;
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void everyPairOfClassesAndMethodsIsExact(Kind first, Kind second) throws IOException {
    Random random = new Random((first + " " + second).hashCode());
    for (int n : new int[] {1 + random.nextInt(4), 40, 1500}) {
      TestJoin join = randomJoin(random, n, first, second);
      Favor favor = List.of(Favor.values()).get(random.nextInt(3));
      IndexChecks.assertExact(join.options(o -> o.withFavor(favor)), file(), random, 24);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 6})
  void anyNumberOfGraphsIsExact(int graphs) throws IOException {
    Random random = new Random(graphs);
    for (int round = 0; round < 12; round++) {
      Kind[] kinds = new Kind[graphs];
      boolean rankingsOnly = round % 4 == 0;
      Arrays.setAll(kinds, i -> rankingsOnly ? Kind.RANKING : Kind.any(random));
      IndexChecks.assertExact(randomJoin(random, 20 + 150 * round, kinds), file(), random, 24);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "vector"})
  void bothScansAreExact(String scan) throws IOException {
    System.setProperty("joinreach.scan", scan);
    Random random = new Random(7);
    for (Kind kind : List.of(Kind.RANKING, Kind.IN_FOREST, Kind.HEAVY_OUT_FOREST, Kind.DIGRAPH)) {
      IndexChecks.assertExact(randomJoin(random, 5000, kind, Kind.RANKING), file(), random, 20);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RANKING", "DIGRAPH", "AUTOMATIC"})
  void aTinyBudgetFallsBackToLinksAndStaysExact(Kind partner) throws IOException {
    Random random = new Random(partner.name().hashCode());
    for (int n = 150; n < 3000; n *= 2) {
      TestJoin join = randomJoin(random, n, partner);
      Graphs.Arcs arcs = new Graphs.Arcs();
      Graphs.forEachArc(Graphs.randomDag(random, n - 9, 3 * n), arcs::add);
      // A chain at the bottom gives long runs of slots, which are not followed link by link.
      Graphs.forEachArc(Graphs.chain(n / 3), arcs::add);
      join.graph("wide", Graphs.withCycles(random, arcs.build(n - 9), n));
      long bytes = random.nextBoolean() ? 1 : 100L * n;
      IndexChecks.assertExact(join.options(o -> o.withSizeBudget(bytes)), file(), random, 30);
      try (Index index = Index.open(file())) {
        assertThat(index.checksSlowly()).as("has links").isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneDirectionAloneListsAndChecks(Direction direction) throws IOException {
    Random random = new Random(3);
    for (Kind kind : Kind.values()) {
      TestJoin join = randomJoin(random, 80, kind, Kind.AUTOMATIC);
      IndexChecks.assertExact(join.options(o -> o.withOnly(direction)), file(), random, 20);
    }
  }

  private Path file() {
    return folder.resolve("random.jri");
  }

  /** Graphs that by chance have cycles or ties, lack vertices, and agree with each other. */
  private static TestJoin randomJoin(Random random, int n, Kind... kinds) {
    TestJoin join = new TestJoin(n);
    boolean related = random.nextBoolean();
    for (Kind kind : kinds) {
      String name = "g" + join.graphCount();
      int present = random.nextBoolean() ? n : n - random.nextInt(1 + n / 4);
      int components = random.nextBoolean() ? present : present - random.nextInt(1 + present / 2);
      components = Math.max(1, components);
      int[] names = related ? IntStream.range(0, n).toArray() : Graphs.permutation(random, n);
      if (kind == Kind.RANKING) {
        int[] scores = new int[n];
        for (int i = 0; i < n; i++) {
          scores[names[i]] = i < present ? 2 * (int) ((long) i * components / present) : -1;
        }
        join.ranking(name, scores);
        continue;
      }
      Digraph graph = Graphs.withCycles(random, kind.generate(random, components), present);
      BitSet members = new BitSet();
      Arrays.stream(names, 0, present).forEach(members::set);
      join.graph(name, Graphs.renamed(graph, names, n), members);
      if (kind.method != null) {
        join.method(name, kind.method);
      }
    }
    boolean storesAnswers = random.nextInt(3) == 0;
    join.options(options -> options.withStoredAnswers(storesAnswers));
    if (random.nextInt(5) == 0) {
      BitSet listed = new BitSet();
      random.ints(n, 0, n).forEach(listed::set);
      join.listing(listed);
    }
    return join;
  }
}
