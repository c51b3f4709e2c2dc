package io.joinreach.indexer.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Oracle;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CondensationTest {
  @Test
  void aGraphDropsRepeatsAndLoops() {
    Digraph graph = Graphs.of(3, 2, 0, 2, 0, 1, 1, 2, 1, 1, 0);
    assertThat(graph.out().values()).containsExactly(0, 0, 1);
    assertThat(graph.in().values()).containsExactly(1, 2, 2);
  }

  @Test
  void componentsReachEachOtherJustAsTheirVerticesDo() {
    Random random = new Random(1);
    for (int n = 1; n < 70; n++) {
      Digraph graph = Graphs.randomDigraph(random, n, random.nextInt(2 * n));
      Condensation condensed = Condensation.of(graph, all(n));
      assertThat(condensed.dag().isAcyclic()).isTrue();
      for (int b = 0; b < n; b++) {
        BitSet vertices = Oracle.predecessors(graph, b);
        BitSet components = Oracle.predecessors(condensed.dag(), condensed.component(b));
        for (int a = 0; a < n; a++) {
          assertEquals(vertices.get(a), components.get(condensed.component(a)));
        }
      }
    }
  }

  @Test
  void aCycleOfAMillionIsOneComponent() {
    int n = 1_000_000;
    Digraph cycle = Graphs.withCycles(new Random(1), Graphs.chain(1), n);
    assertThat(Condensation.of(cycle, all(n)).members().degree(0)).isEqualTo(n);
  }

  private static BitSet all(int n) {
    BitSet all = new BitSet();
    all.set(0, n);
    return all;
  }
}
