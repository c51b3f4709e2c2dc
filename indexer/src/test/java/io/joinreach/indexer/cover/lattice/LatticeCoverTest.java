package io.joinreach.indexer.cover.lattice;

import static io.joinreach.indexer.testing.CoverMethodChecks.assertExactBothWays;
import static io.joinreach.indexer.testing.CoverMethodChecks.assertKeepsToBudget;
import static io.joinreach.indexer.testing.CoverMethodChecks.mostIntervals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.CoverChecks;
import io.joinreach.indexer.testing.CoverMethodChecks;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.Oracle;
import io.joinreach.indexer.testing.PlanarGraphs;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeCoverTest {
  private final Random random = new Random(4);

  @Test
  void isExactOnSubsetAndDivisorLattices() throws CoverRefusal {
    for (int elements = 0; elements <= 8; elements++) {
      assertExactWithAndWithoutBounds(Lattices.subsets(elements));
    }
    for (int round = 0; round < 30; round++) {
      assertExactWithAndWithoutBounds(Lattices.divisors(random.ints(3, 0, 6).toArray()));
    }
  }

  @Test
  void isExactOnRandomClosureLattices() throws CoverRefusal {
    for (int round = 0; round < 120; round++) {
      assertExactWithAndWithoutBounds(Lattices.randomClosure(random, 4 + round % 8, round % 14));
    }
  }

  @Test
  void acceptsExactlyThePartialLatticesAndRefusesTheRestWithATrueWitness() throws CoverRefusal {
    int accepted = 0;
    for (int round = 0; round < 1500; round++) {
      int n = 4 + random.nextInt(30);
      Digraph dag = Graphs.shuffled(random, Graphs.randomDag(random, n, n + random.nextInt(n)));
      BitSet[] below =
          IntStream.range(0, n).mapToObj(v -> Oracle.predecessors(dag, v)).toArray(BitSet[]::new);
      if (IntStream.range(0, n * n).allMatch(pair -> meetOrDisjoint(below, pair / n, pair % n))) {
        CoverChecks.assertExact(dag, LatticeCover.cover(dag, Long.MAX_VALUE));
        assertThat(LatticeCover.isWorthTrying(dag, Long.MAX_VALUE)).isTrue();
        accepted++;
      } else {
        assertTrueWitness(below, CoverMethodChecks.witnesses(refusalOf(dag)));
      }
    }
    assertThat(accepted).isBetween(300, 1200);
  }

  @Test
  void namesThePairThatHasNoMeet() {
    Digraph bowtie = Graphs.of(4, 0, 2, 0, 3, 1, 2, 1, 3);
    assertThat(refusalOf(bowtie).reason(v -> "v" + v))
        .startsWith("the graph is no lattice: v2 and v3 have no greatest common predecessor");
  }

  @Test
  void saysSoWhenItCouldNotTestEveryPair() throws CoverRefusal {
    assertThat(LatticeCover.cover(Lattices.subsets(12), Long.MAX_VALUE).notes()).isEmpty();

    Digraph forest = Graphs.randomTree(random, 40_000, 40_000);
    assertThat(LatticeCover.cover(forest, Long.MAX_VALUE).notes())
        .singleElement()
        .asString()
        .contains("too large to test every pair");
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 8, 10, 12})
  void labelsStayWithinTheRootOfNAsTheLatticeGrows(int log) throws CoverRefusal {
    int root = 1 << (log / 2);
    for (Digraph lattice :
        List.of(Lattices.subsets(log), PlanarGraphs.grid(root), Graphs.chain(root * root))) {
      Cover cover = LatticeCover.cover(Graphs.shuffled(random, lattice), Long.MAX_VALUE);
      assertThat(mostIntervals(cover)).isLessThanOrEqualTo(root + 1);
      assertThat(cover.slotCount()).isLessThanOrEqualTo(root * root * root);
    }
  }

  @Test
  void keepsToItsBudget() throws CoverRefusal {
    assertKeepsToBudget(LatticeCover::cover, Lattices.subsets(10));
    assertKeepsToBudget(LatticeCover::cover, Graphs.chain(3000));
  }

  @Test
  void isNotWorthTryingOnARandomDagOrWithoutRoom() {
    assertThat(LatticeCover.isWorthTrying(Graphs.randomDag(random, 2000, 10_000), 1 << 30))
        .isFalse();
    assertThat(LatticeCover.isWorthTrying(Lattices.subsets(10), 3_000)).isFalse();
  }

  private void assertExactWithAndWithoutBounds(Digraph lattice) throws CoverRefusal {
    assertExactBothWays(LatticeCover::cover, random, lattice);
    assertExactBothWays(LatticeCover::cover, random, Lattices.withoutBounds(lattice));
  }

  private static CoverRefusal refusalOf(Digraph dag) {
    return assertThrows(CoverRefusal.class, () -> LatticeCover.cover(dag, Long.MAX_VALUE));
  }

  private static void assertTrueWitness(BitSet[] below, int[] witnesses) {
    BitSet common = common(below, witnesses[0], witnesses[1]);
    assertThat(common.stream())
        .contains(witnesses[2], witnesses[3])
        .noneMatch(v -> below[v].get(witnesses[2]) && below[v].get(witnesses[3]));
  }

  private static boolean meetOrDisjoint(BitSet[] below, int a, int b) {
    BitSet common = common(below, a, b);
    return common.isEmpty() || common.stream().anyMatch(v -> below[v].equals(common));
  }

  private static BitSet common(BitSet[] below, int a, int b) {
    BitSet common = (BitSet) below[a].clone();
    common.and(below[b]);
    return common;
  }
}
