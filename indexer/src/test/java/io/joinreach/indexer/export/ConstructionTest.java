package io.joinreach.indexer.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The divide and conquer and the reduction, on the covers of every method. */
class ConstructionTest {
  private static final long UNLIMITED = Long.MAX_VALUE;

  @ParameterizedTest
  @MethodSource("io.joinreach.indexer.export.Samples#methodPairs")
  void everyPairOfMethodsGivesTheJoin(Method first, Method second) throws CoverRefusal {
    Random random = new Random((first.label() + second.label()).hashCode());
    for (int round = 0; round < 8; round++) {
      assertJoin(random, List.of(first, second));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4})
  void anyNumberOfGraphsGivesTheJoin(int count) throws CoverRefusal {
    Random random = new Random(count);
    List<Method> methods = List.of(Method.values());
    for (int round = 0; round < 100; round++) {
      assertJoin(random, random.ints(count, 0, methods.size()).mapToObj(methods::get).toList());
    }
  }

  @Test
  void aConstructionStopsAtItsLimits() throws Exception {
    Random random = new Random(1);
    List<Condensation> graphs =
        Stream.generate(() -> Joins.condensed(Joins.dipath(Graphs.permutation(random, 500))))
            .limit(2)
            .toList();
    Groups groups = new Groups(graphs, 500);
    JoinGraph join = Construction.join(graphs, groups, UNLIMITED, step -> {});
    assertThrows(TooLarge.class, () -> Construction.join(graphs, groups, 1000, step -> {}));
    assertThrows(TooLarge.class, () -> TransitiveReduction.of(join, 1000, UNLIMITED, step -> {}));
    assertThrows(TooLarge.class, () -> TransitiveReduction.of(join, UNLIMITED, 1000, step -> {}));
  }

  private static void assertJoin(Random random, List<Method> methods) throws CoverRefusal {
    List<Digraph> graphs = methods.stream().map(method -> Samples.graph(random, method)).toList();
    List<Condensation> condensed = graphs.stream().map(Joins::condensed).toList();
    List<CoveredGraph> covered = new ArrayList<>();
    for (Condensation graph : condensed) {
      boolean reversed = random.nextBoolean();
      Digraph dag = reversed ? graph.dag().reversed() : graph.dag();
      Method method = methods.get(covered.size());
      covered.add(new CoveredGraph(graph, method.cover(dag, UNLIMITED), reversed));
    }
    int realCount = Samples.VERTICES - random.nextInt(2) * random.nextInt(30);
    Groups groups = new Groups(condensed, realCount);
    BitSet[] expected = Joins.closure(graphs, realCount);

    JoinGraph join = Construction.draft(covered, groups, UNLIMITED, UNLIMITED).build(UNLIMITED);
    assertClosure(join, groups, expected);
    assertThat(join.dag().isAcyclic()).isTrue();
    for (int steiner = groups.count(); steiner < join.dag().vertexCount(); steiner++) {
      int in = join.dag().in().degree(steiner);
      int out = join.dag().out().degree(steiner);
      assertThat(in + out + 1).as("a Steiner vertex saves something").isLessThan(in * out);
    }

    JoinGraph reduction =
        TransitiveReduction.of(join, UNLIMITED, UNLIMITED, step -> {}).build(UNLIMITED);
    assertClosure(reduction, groups, expected);
    assertThat(reduction.steinerCount()).isZero();
    assertThat(reduction.dag().arcCount() + groups.cycleArcs())
        .isEqualTo(Joins.reductionArcs(expected));
  }

  private static void assertClosure(JoinGraph join, Groups groups, BitSet[] expected) {
    BitSet[] amongGroups = Joins.closure(List.of(join.dag()), groups.count());
    for (int from = 0; from < expected.length; from++) {
      BitSet reached = new BitSet();
      for (int to = 0; to < expected.length; to++) {
        reached.set(to, amongGroups[groups.of(from)].get(groups.of(to)));
      }
      assertThat(reached).as("successors of %d", from).isEqualTo(expected[from]);
    }
  }
}
