package io.joinreach.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.RandomJoins;
import io.joinreach.indexer.testing.RandomJoins.Kind;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole indexes of random graphs against brute force. */
class JoinPropertiesTest {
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
      TestJoin join = RandomJoins.of(random, n, first, second);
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
      IndexChecks.assertExact(RandomJoins.of(random, 20 + 150 * round, kinds), file(), random, 24);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "vector"})
  void bothScansAreExact(String scan) throws IOException {
    System.setProperty("joinreach.scan", scan);
    Random random = new Random(7);
    for (Kind kind : List.of(Kind.RANKING, Kind.IN_FOREST, Kind.HEAVY_OUT_FOREST, Kind.DIGRAPH)) {
      IndexChecks.assertExact(RandomJoins.of(random, 5000, kind, Kind.RANKING), file(), random, 20);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RANKING", "DIGRAPH", "AUTOMATIC"})
  void aTinyBudgetFallsBackToLinksAndStaysExact(Kind partner) throws IOException {
    Random random = new Random(partner.name().hashCode());
    for (int n = 150; n < 3000; n *= 2) {
      TestJoin join = RandomJoins.of(random, n, partner);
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
      TestJoin join = RandomJoins.of(random, 80, kind, Kind.AUTOMATIC);
      IndexChecks.assertExact(join.options(o -> o.withOnly(direction)), file(), random, 20);
    }
  }

  private Path file() {
    return folder.resolve("random.jri");
  }
}
