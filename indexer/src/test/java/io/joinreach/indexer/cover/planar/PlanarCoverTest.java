package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.testing.CoverMethodChecks.assertExactBothWays;
import static io.joinreach.indexer.testing.CoverMethodChecks.assertKeepsToBudget;
import static io.joinreach.indexer.testing.CoverMethodChecks.mostIntervals;
import static io.joinreach.indexer.testing.CoverMethodChecks.mostSlots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.PlanarGraphs;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanarCoverTest {
  private final Random random = new Random(2);

  @Test
  void isExactOnTriangulationsAndTheirDisconnectedSubgraphs() throws CoverRefusal {
    for (int round = 0; round < 150; round++) {
      Digraph dag = PlanarGraphs.randomTriangulation(random, 3 + random.nextInt(80));
      assertExactWithoutNote(dag);
      assertExactWithoutNote(PlanarGraphs.thinned(random, dag, random.nextDouble()));
    }
  }

  @Test
  void isExactOnGridsWithCycles() throws CoverRefusal {
    for (int round = 0; round < 80; round++) {
      assertExactWithoutNote(condensed(PlanarGraphs.gridWithCycles(random, 1 + round % 14)));
    }
  }

  @Test
  void isExactOnStGraphsForestsAndNothing() throws CoverRefusal {
    assertExactWithoutNote(Graphs.of(0));
    for (int round = 0; round < 60; round++) {
      assertExactWithoutNote(PlanarGraphs.planarSt(random, 2 + round));
      assertExactWithoutNote(PlanarGraphs.sphericalSt(random, 1 + round % 7, 3 + round % 5));
      assertExactWithoutNote(Graphs.unoriented(random, Graphs.anyInForest(random, 1 + round)));
    }
  }

  @Test
  void isExactOnAnyDagAndHasANoteJustWhenItIsNotPlanar() throws CoverRefusal {
    for (int round = 0; round < 200; round++) {
      int n = 1 + random.nextInt(60);
      Digraph dag = Graphs.randomDag(random, n, round);
      assertExactBothWays(PlanarCover::cover, random, dag);
      assertThat(PlanarCover.cover(dag, Long.MAX_VALUE).notes())
          .hasSize(Embedding.of(dag).isPresent() ? 0 : 1);
    }
  }

  @Test
  void notesThatBridgesVoidTheBoundButStaysExactAndSmall() throws CoverRefusal {
    assertExactBothWays(PlanarCover::cover, random, PlanarGraphs.gridWithBridges(random, 20, 12));

    Digraph bridged = Graphs.shuffled(random, PlanarGraphs.gridWithBridges(random, 128, 100));
    Cover cover = PlanarCover.cover(bridged, Long.MAX_VALUE);
    assertThat(cover.notes()).singleElement().asString().contains("not planar", "not promised");
    assertThat(cover.entries())
        .isLessThan(2 * PlanarCover.cover(PlanarGraphs.grid(128), Long.MAX_VALUE).entries());
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64, 128})
  void labelsStayLogarithmicAsTheGraphGrows(int side) throws CoverRefusal {
    int n = side * side;
    double log = Math.log(n) / Math.log(2);
    for (Digraph dag :
        List.of(
            PlanarGraphs.grid(side),
            condensed(PlanarGraphs.gridWithCycles(random, side)),
            PlanarGraphs.randomTriangulation(random, n),
            PlanarGraphs.planarSt(random, n),
            PlanarGraphs.sphericalSt(random, side, side),
            Graphs.caterpillar(n))) {
      Cover cover = PlanarCover.cover(Graphs.shuffled(random, dag), Long.MAX_VALUE);
      assertThat((double) mostSlots(cover)).isLessThan(3 * log);
      assertThat((double) mostIntervals(cover)).isLessThan(3 * log);
      assertThat((double) cover.entries()).isLessThan(1.5 * n * log);
    }
  }

  @Test
  void coversALongZigzagWithoutRecursion() throws CoverRefusal {
    assertThat(PlanarCover.cover(Graphs.zigzag(100_000, 20_000), Long.MAX_VALUE).entries())
        .isLessThan(1_000_000);
  }

  @Test
  void keepsToItsBudget() throws CoverRefusal {
    assertKeepsToBudget(PlanarCover::cover, PlanarGraphs.grid(30));
    assertKeepsToBudget(PlanarCover::cover, PlanarGraphs.randomTriangulation(random, 900));
  }

  @Test
  void stopsCountingTheLabelsOfAGraphThatIsFarFromPlanar() {
    Digraph dag = Graphs.randomDag(random, 5_000, 40_000);
    CoverRefusal refusal = assertThrows(CoverRefusal.class, () -> PlanarCover.cover(dag, 20_000));
    assertThat(refusal).hasMessageContaining("not planar").hasMessageContaining("still growing");
    assertThat(refusal.estimatedEntries()).isGreaterThan(20_000);
  }

  @Test
  void isWorthTryingOnlyWhenPlanarAndGivenRoom() {
    assertThat(PlanarCover.isWorthTrying(PlanarGraphs.grid(20), 8_000)).isTrue();
    assertThat(PlanarCover.isWorthTrying(PlanarGraphs.grid(20), 1_000)).isFalse();
    assertThat(PlanarCover.isWorthTrying(Lattices.subsets(4), 8_000)).isFalse();
  }

  private void assertExactWithoutNote(Digraph dag) throws CoverRefusal {
    assertExactBothWays(PlanarCover::cover, random, dag);
    assertThat(PlanarCover.cover(dag, Long.MAX_VALUE).notes()).isEmpty();
  }

  private static Digraph condensed(Digraph graph) {
    BitSet all = new BitSet();
    all.set(0, graph.vertexCount());
    return Condensation.of(graph, all).dag();
  }
}
