package io.joinreach.indexer.cover.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.CoverChecks;
import io.joinreach.indexer.testing.CoverMethodChecks;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Oracle;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ForestCoversTest {
  private static final long ANY_SIZE = Long.MAX_VALUE;

  private final Random random = new Random(3);

  @Test
  void pathsAreCoveredExactlyWithAtMostTwoSlotsForEachVertex() throws CoverRefusal {
    for (int round = 0; round < 300; round++) {
      int n = random.nextInt(40);
      Digraph paths = Graphs.inForest(n, vertex -> random.nextInt(9) == 0 ? -1 : vertex - 1);
      Digraph dag =
          Graphs.shuffled(random, round % 3 == 0 ? paths : Graphs.unoriented(random, paths));
      Cover cover = PathCover.cover(dag, ANY_SIZE);
      CoverChecks.assertExact(dag, cover);
      assertThat(cover.isOverlapping()).isFalse();
      assertThat(cover.slotCount()).isLessThanOrEqualTo(n + n / 2);
      CoverChecks.assertExact(dag, ForestCover.cover(dag, ANY_SIZE));
    }
  }

  @Test
  void eachMaximalRunIsOnePiece() throws CoverRefusal {
    assertThat(PathCover.cover(Graphs.chain(100), ANY_SIZE).pieceCount()).isEqualTo(1);
    assertThat(PathCover.cover(Graphs.zigzag(101, 10), ANY_SIZE).pieceCount()).isEqualTo(10);
  }

  @Test
  void forestsAreCoveredExactlyWhicheverWayTheirArcsPoint() throws CoverRefusal {
    for (int round = 0; round < 300; round++) {
      int n = 1 + random.nextInt(50);
      Digraph forest = Graphs.shuffled(random, Graphs.anyInForest(random, n));
      for (Digraph dag : List.of(forest, forest.reversed(), Graphs.unoriented(random, forest))) {
        Cover cover = ForestCover.cover(dag, ANY_SIZE);
        CoverChecks.assertExact(dag, cover);
        assertThat(cover.slotCount()).isLessThanOrEqualTo(2 * n);
        assertThat(cover.intervals().size()).isLessThanOrEqualTo(n);
      }
    }
  }

  @Test
  void anInForestLiesInHeavyFirstPreorder() throws CoverRefusal {
    Digraph forest = Graphs.shuffled(random, Graphs.randomForest(random, 500));
    Cover cover = ForestCover.cover(forest, ANY_SIZE);
    assertThat(cover.shape()).isEqualTo(Cover.Shape.RANGE);
    for (int vertex = 0; vertex < 500; vertex++) {
      assertThat(cover.vertexAt(cover.intervals().from(vertex))).isEqualTo(vertex);
    }
    Graphs.forEachArc(
        forest,
        (child, parent) -> {
          int first = cover.vertexAt(cover.intervals().from(parent) + 1);
          assertThat(Oracle.predecessors(forest, first).cardinality())
              .isGreaterThanOrEqualTo(Oracle.predecessors(forest, child).cardinality());
        });
  }

  @Test
  void deepGraphsNeedNoDeepStack() throws CoverRefusal {
    int n = 300_000;
    for (Digraph dag : List.of(Graphs.broom(n), Graphs.broom(n).reversed(), Graphs.zigzag(n, 1))) {
      assertThat(ForestCover.cover(dag, ANY_SIZE).slotCount()).isBetween(n, 2 * n);
    }
  }

  @Test
  void aGraphGetsItsNarrowestClass() {
    assertThat(ForestClass.of(Graphs.of(0))).isEqualTo(ForestClass.DIPATH);
    assertThat(ForestClass.of(Graphs.of(5, 0, 1, 3, 2))).isEqualTo(ForestClass.DIPATH);
    assertThat(ForestClass.of(Graphs.zigzag(9, 2))).isEqualTo(ForestClass.UNORIENTED_DIPATH);
    assertThat(ForestClass.of(Graphs.star(4))).isEqualTo(ForestClass.IN_FOREST);
    assertThat(ForestClass.of(Graphs.star(4).reversed())).isEqualTo(ForestClass.OUT_FOREST);
    assertThat(ForestClass.of(Graphs.of(5, 0, 2, 1, 2, 2, 3, 2, 4)))
        .isEqualTo(ForestClass.UNORIENTED_FOREST);
    assertThat(ForestClass.of(Graphs.of(3, 0, 1, 1, 2, 0, 2))).isEqualTo(ForestClass.NONE);
    assertThat(ForestClass.of(Graphs.of(9, 0, 1, 1, 2, 0, 2))).isEqualTo(ForestClass.NONE);
  }

  @Test
  void theVertexWithTwoParentsIsNamedInBothDirections() {
    Digraph dag = Graphs.of(7, 1, 0, 2, 0, 3, 1, 3, 2, 4, 1, 5, 2, 6, 3);
    for (Digraph given : List.of(dag, dag.reversed())) {
      CoverRefusal refusal =
          assertThrows(CoverRefusal.class, () -> ForestCover.cover(given, ANY_SIZE));
      assertThat(refusal.reason(vertex -> "v" + vertex))
          .isEqualTo("v3 has two parents, v1 and v2, which are also connected another way");
    }
  }

  @Test
  void everyWitnessLiesOnAnUndirectedCycle() {
    for (int round = 0; round < 200; round++) {
      Digraph dag = Graphs.shuffled(random, Graphs.randomDag(random, 20, 10 + random.nextInt(20)));
      if (ForestClass.of(dag) != ForestClass.NONE) {
        continue;
      }
      int[] witnesses =
          CoverMethodChecks.witnesses(
              assertThrows(CoverRefusal.class, () -> ForestCover.cover(dag, ANY_SIZE)));
      Graphs.Arcs edgesElsewhere = new Graphs.Arcs();
      Graphs.forEachArc(
          dag,
          (tail, head) -> {
            if (tail != witnesses[0] && head != witnesses[0]) {
              edgesElsewhere.add(tail, head);
              edgesElsewhere.add(head, tail);
            }
          });
      assertThat(witnesses).doesNotHaveDuplicates();
      assertThat(Oracle.successors(edgesElsewhere.build(20), witnesses[1]).get(witnesses[2]))
          .isTrue();
    }
  }

  @Test
  void aPathIsRefusedWhereItBranchesOrCloses() {
    Digraph fork = Graphs.of(4, 0, 1, 1, 2, 1, 3);
    assertThat(
            CoverMethodChecks.witnesses(
                assertThrows(CoverRefusal.class, () -> PathCover.cover(fork, ANY_SIZE))))
        .containsExactly(1, 2, 3, 0);
    Digraph ring = Graphs.of(4, 0, 1, 0, 2, 1, 3, 2, 3);
    assertThat(
            CoverMethodChecks.witnesses(
                assertThrows(CoverRefusal.class, () -> PathCover.cover(ring, ANY_SIZE))))
        .containsExactly(0, 1, 2);
  }

  @Test
  void theBudgetIsKept() {
    assertThat(
            assertThrows(CoverRefusal.class, () -> PathCover.cover(Graphs.chain(9), 17))
                .isTooLarge())
        .isTrue();
    CoverRefusal refusal =
        assertThrows(CoverRefusal.class, () -> ForestCover.cover(Graphs.star(9), 17));
    assertThat(refusal.estimatedEntries()).isEqualTo(18);
  }
}
