package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.testing.CoverMethodChecks.assertExactBothWays;
import static io.joinreach.indexer.testing.CoverMethodChecks.assertKeepsToBudget;
import static io.joinreach.indexer.testing.CoverMethodChecks.mostIntervals;
import static io.joinreach.indexer.testing.CoverMethodChecks.mostSlots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.CoverMethodChecks;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.PlanarGraphs;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StPlanarCoverTest {
  private final Random random = new Random(3);

  @Test
  void isExactOnPlanarStGraphs() throws CoverRefusal {
    assertExactBothWays(StPlanarCover::cover, random, Graphs.of(0));
    for (int round = 0; round < 200; round++) {
      assertExactBothWays(
          StPlanarCover::cover, random, PlanarGraphs.planarSt(random, 2 + round / 3));
    }
    for (int side = 1; side < 9; side++) {
      assertExactBothWays(StPlanarCover::cover, random, PlanarGraphs.grid(side));
    }
  }

  @Test
  void isExactOnSphericalStGraphs() throws CoverRefusal {
    for (int round = 0; round < 200; round++) {
      Digraph dag = PlanarGraphs.sphericalSt(random, 1 + round % 9, 3 + round % 7);
      assertExactBothWays(StPlanarCover::cover, random, dag);
    }
  }

  @Test
  void acceptsAnyDagExactlyWhenItIsPlanarWithOneSourceAndOneSink() throws CoverRefusal {
    int accepted = 0;
    for (int round = 0; round < 1500; round++) {
      int n = 3 + random.nextInt(12);
      Digraph dag = withPoles(Graphs.randomDag(random, n, n + random.nextInt(2 * n)));
      boolean planar = Embedding.of(dag).isPresent();
      assertThat(StPlanarCover.isWorthTrying(dag, Long.MAX_VALUE)).isEqualTo(planar);
      if (planar) {
        assertExactBothWays(StPlanarCover::cover, random, dag);
        accepted++;
      } else {
        CoverRefusal refusal = refusalOf(dag);
        assertThat(CoverMethodChecks.witnesses(refusal))
            .hasSize(refusal.getMessage().endsWith("K5") ? 5 : 6);
      }
    }
    assertThat(accepted).isBetween(300, 1200);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64, 128})
  void labelsStayConstantAsTheGraphGrows(int side) throws CoverRefusal {
    Cover planar = StPlanarCover.cover(PlanarGraphs.planarSt(random, side * side), Long.MAX_VALUE);
    assertThat(List.of(mostSlots(planar), mostIntervals(planar))).containsOnly(1);
    assertThat(planar.isOverlapping()).isFalse();

    Cover sphere =
        StPlanarCover.cover(PlanarGraphs.sphericalSt(random, side, side), Long.MAX_VALUE);
    assertThat(List.of(mostSlots(sphere), mostIntervals(sphere))).containsOnly(2);
  }

  @Test
  void coversALongDipathWithoutRecursion() throws CoverRefusal {
    assertThat(StPlanarCover.cover(Graphs.chain(200_000), 400_000).slotCount()).isEqualTo(200_000);
  }

  @Test
  void namesTwoSourcesOrTwoSinks() {
    Digraph fork = Graphs.of(3, 1, 0, 1, 2);
    assertThat(refusalOf(fork).reason(v -> "v" + v))
        .isEqualTo("an st-graph has one sink, but no arc leaves v0 or v2");
    assertThat(refusalOf(fork.reversed()).reason(v -> "v" + v))
        .isEqualTo("an st-graph has one source, but no arc enters v0 or v2");
    assertThat(StPlanarCover.isWorthTrying(fork, Long.MAX_VALUE)).isFalse();
  }

  @Test
  void namesTheBranchVerticesOfAK5DeepInALargeGraph() {
    assertThat(refusalOf(dipathThroughK5(70_000, 10)).reason(String::valueOf))
        .isEqualTo(
            "the graph is not planar: paths between 70000, 70010, 70020, 70030, 70040 form a K5");
  }

  @Test
  void namesOnlyTheLastArcOfAK5ThatSpansALargeGraph() {
    assertThat(refusalOf(dipathThroughK5(0, 15_000)).reason(String::valueOf))
        .endsWith("without crossings only until the one from 59999 to 60000");
  }

  @Test
  void keepsToItsBudget() throws CoverRefusal {
    assertKeepsToBudget(StPlanarCover::cover, PlanarGraphs.grid(10));
    assertKeepsToBudget(StPlanarCover::cover, PlanarGraphs.sphericalSt(random, 10, 10));
  }

  private static CoverRefusal refusalOf(Digraph dag) {
    return assertThrows(CoverRefusal.class, () -> StPlanarCover.cover(dag, Long.MAX_VALUE));
  }

  private static Digraph dipathThroughK5(int first, int spacing) {
    Graphs.Arcs arcs = new Graphs.Arcs();
    Graphs.forEachArc(Graphs.chain(80_000), arcs::add);
    for (int tail = 0; tail < 5; tail++) {
      for (int head = tail + 2; head < 5; head++) {
        arcs.add(first + spacing * tail, first + spacing * head);
      }
    }
    return arcs.build(80_000);
  }

  private static Digraph withPoles(Digraph dag) {
    int n = dag.vertexCount();
    Graphs.Arcs arcs = new Graphs.Arcs();
    Graphs.forEachArc(dag, arcs::add);
    IntStream.range(0, n).filter(v -> dag.in().degree(v) == 0).forEach(v -> arcs.add(n, v));
    IntStream.range(0, n).filter(v -> dag.out().degree(v) == 0).forEach(v -> arcs.add(v, n + 1));
    return arcs.build(n + 2);
  }
}
