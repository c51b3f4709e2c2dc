package io.joinreach.indexer.cover.dipath;

import static io.joinreach.indexer.testing.CoverMethodChecks.assertExactBothWays;
import static io.joinreach.indexer.testing.CoverMethodChecks.assertKeepsToBudget;
import static io.joinreach.indexer.testing.CoverMethodChecks.mostIntervals;
import static io.joinreach.indexer.testing.CoverMethodChecks.mostSlots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.MergeHistories;
import io.joinreach.indexer.testing.Oracle;
import io.joinreach.indexer.testing.PlanarGraphs;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DipathCoverTest {
  private final Random random = new Random(5);

  @Test
  void isExactOnMergeHistoriesAndRandomDags() throws CoverRefusal {
    assertExactBothWays(DipathCover::cover, random, Graphs.of(0));
    for (int round = 0; round < 150; round++) {
      int n = 1 + random.nextInt(90);
      assertExactBothWays(
          DipathCover::cover, random, MergeHistories.random(random, n, 1 + round % 9));
      assertExactBothWays(DipathCover::cover, random, Graphs.randomDag(random, n, round));
    }
  }

  @Test
  void takesAsFewChainsAsTheLargestAntichainHasVertices() throws CoverRefusal {
    for (int round = 0; round < 400; round++) {
      int n = 1 + random.nextInt(24);
      Digraph dag = Graphs.shuffled(random, Graphs.randomDag(random, n, random.nextInt(3 * n)));
      assertThat(DipathCover.cover(dag, Long.MAX_VALUE).pieceCount()).isEqualTo(width(dag));
    }
  }

  @Test
  void findsSpernersWidthOfASubsetLattice() throws CoverRefusal {
    Digraph lattice = Graphs.shuffled(random, Lattices.subsets(10));
    assertThat(DipathCover.cover(lattice, Long.MAX_VALUE).pieceCount()).isEqualTo(252);
  }

  @Test
  void stillGivesChainsWhenItsAllowanceRunsOut() {
    Digraph dag = Graphs.shuffled(random, Graphs.randomDag(random, 300, 900));
    Chains chains = Chains.of(dag, 100);
    assertThat(chains.isFewest()).isFalse();
    Adjacency vertices = chains.vertices();
    assertThat(IntStream.range(0, vertices.size()).map(vertices::get).distinct()).hasSize(300);
    for (int chain = 0; chain < chains.count(); chain++) {
      for (int i = vertices.start(chain) + 1; i < vertices.end(chain); i++) {
        assertThat(Oracle.predecessors(dag, vertices.get(i)).get(vertices.get(i - 1))).isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 2_000, 8_000, 32_000})
  void labelsStayWithinTheWidthAsAHistoryGrows(int commits) throws CoverRefusal {
    Digraph history = Graphs.shuffled(random, MergeHistories.random(random, commits, 12));
    for (Digraph dag : List.of(history, history.reversed())) {
      Cover cover = DipathCover.cover(dag, Long.MAX_VALUE);
      assertThat(mostSlots(cover)).isEqualTo(1);
      assertThat(mostIntervals(cover)).isLessThanOrEqualTo(12);
    }
  }

  @Test
  void keepsToItsBudget() throws CoverRefusal {
    assertKeepsToBudget(DipathCover::cover, MergeHistories.random(random, 2000, 20));
    assertKeepsToBudget(DipathCover::cover, Lattices.subsets(11));
  }

  @Test
  void refusesWithTheWidthThatItMeasured() {
    assertThat(
            assertThrows(
                CoverRefusal.class, () -> DipathCover.cover(PlanarGraphs.grid(40), 10_000)))
        .hasMessageContaining("width is 40,");
  }

  @Test
  void isWorthTryingOnlyWhenNarrowEnough() {
    assertThat(DipathCover.isWorthTrying(MergeHistories.random(random, 1600, 4), 10_000)).isTrue();
    assertThat(DipathCover.isWorthTrying(PlanarGraphs.grid(40), 10_000)).isFalse();
  }

  private static int width(Digraph dag) {
    int[] comparable = new int[dag.vertexCount()];
    for (int v = 0; v < comparable.length; v++) {
      BitSet both = Oracle.predecessors(dag, v);
      both.or(Oracle.successors(dag, v));
      comparable[v] = (int) both.toLongArray()[0];
    }
    return largestAntichain((1 << comparable.length) - 1, comparable);
  }

  private static int largestAntichain(int candidates, int[] comparable) {
    if (candidates == 0) {
      return 0;
    }
    int v = Integer.numberOfTrailingZeros(candidates);
    int with = 1 + largestAntichain(candidates & ~comparable[v], comparable);
    boolean free = (candidates & comparable[v]) == 1 << v;
    return free ? with : Math.max(with, largestAntichain(candidates & ~(1 << v), comparable));
  }
}
