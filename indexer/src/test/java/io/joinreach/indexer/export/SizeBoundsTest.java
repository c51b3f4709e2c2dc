package io.joinreach.indexer.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.PlanarGraphs;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Theorem 3.1, on graphs in which a constant share of all pairs are related. */
class SizeBoundsTest {
  private static final int WIDTH = 4;

  private enum Family {
    PATH,
    TREE,
    PLANAR,
    NARROW;

    /** A graph of n vertices, where n is a square, named by chance. */
    Digraph generate(Random random, int n) {
      Digraph graph =
          switch (this) {
            case PATH -> Graphs.zigzag(n, n / 2);
            case TREE -> deepUnorientedTree(random, n);
            case PLANAR -> PlanarGraphs.thinned(random, PlanarGraphs.grid((int) Math.sqrt(n)), 0.9);
            case NARROW -> Joins.narrow(random, n, WIDTH);
          };
      return Graphs.shuffled(random, graph);
    }
  }

  /** Each case with its bound: the widths, the power of log n, and the constant that we keep to. */
  enum Case {
    A_TREE_AND_PATH(Family.TREE, Family.PATH, 1, 1, 1.0),
    // The paper has the square of the logarithm here.
    B_TWO_TREES(Family.TREE, Family.TREE, 1, 1, 1.0),
    C_PLANAR_AND_PATH(Family.PLANAR, Family.PATH, 1, 2, 0.3),
    D_TWO_PLANAR(Family.PLANAR, Family.PLANAR, 1, 3, 0.03),
    E_NARROW_AND_PATH(Family.NARROW, Family.PATH, WIDTH, 1, 0.5),
    F_NARROW_AND_PLANAR(Family.NARROW, Family.PLANAR, WIDTH, 2, 0.1),
    G_TWO_NARROW(Family.NARROW, Family.NARROW, WIDTH * WIDTH, 1, 0.3);

    private final Family first;
    private final Family second;
    private final int widths;
    private final int logs;
    private final double constant;

    Case(Family first, Family second, int widths, int logs, double constant) {
      this.first = first;
      this.second = second;
      this.widths = widths;
      this.logs = logs;
      this.constant = constant;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSizeKeepsToTheBoundAsTheGraphsGrow(Case instance) throws Exception {
    for (int bits = 6; bits <= 12; bits += 2) {
      assertWithinBound(instance, bits);
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("external")
  void theSizeKeepsToTheBoundOnLargeGraphs(Case instance) throws Exception {
    assertWithinBound(instance, 14);
  }

  @Test
  void thePapersCoversTakeOverWhereTreeCoversDoBadly() throws Exception {
    Random random = new Random(1);
    int n = 1 << 12;
    List<Condensation> graphs =
        Stream.generate(() -> Joins.condensed(Family.NARROW.generate(random, n))).limit(2).toList();
    Groups groups = new Groups(graphs, n);
    long unlimited = ExportOptions.DEFAULT_MAX_SIZE;
    List<CoveredGraph> usual = graphs.stream().map(g -> CoveredGraph.usual(g, unlimited)).toList();
    assertThat(Construction.join(graphs, groups, unlimited, step -> {}).size())
        .isLessThan(Construction.draft(usual, groups, unlimited, unlimited).size());
  }

  @Test
  void theBitReversalInstanceTakesAtMostTwoAndAHalfNLogN() throws Exception {
    int bits = 12;
    int n = 1 << bits;
    int[] reversed = IntStream.range(0, n).map(v -> Integer.reverse(v) >>> -bits).toArray();
    JoinGraph join = join(Stream.of(Graphs.chain(n), Joins.dipath(reversed)));
    // The lower end is the paper's: the hypercube's arcs cannot be saved.
    assertThat(join.size()).isBetween((long) n * bits / 2, (long) n * bits * 5 / 2);
  }

  @Test
  void aCompleteBipartiteJoinTakesOneSteinerVertex() throws Exception {
    int n = 2000;
    int[] halvesBackwards = IntStream.range(0, n).map(v -> (n + n / 2 - 1 - v) % n).toArray();
    JoinGraph join = join(Stream.of(Graphs.chain(n), Joins.dipath(halvesBackwards)));
    assertThat(join.steinerCount()).isEqualTo(1);
    assertThat(join.dag().arcCount()).isEqualTo(n);
  }

  @Test
  void equalDipathsTakeLinearSize() throws Exception {
    int n = 1 << 14;
    assertThat(join(Stream.of(Graphs.chain(n), Graphs.chain(n))).size()).isLessThan(3L * n);
  }

  private static void assertWithinBound(Case instance, int bits) throws Exception {
    int n = 1 << bits;
    Random random = new Random(n);
    Stream<Digraph> graphs =
        Stream.of(instance.first, instance.second).map(family -> family.generate(random, n));
    double bound = instance.constant * instance.widths * n * Math.pow(bits, instance.logs);
    assertThat(join(graphs).size()).as("n = %d", n).isLessThan((long) bound);
  }

  /** Long runs of arcs in each direction, so that both kinds of layer are deep. */
  private static Digraph deepUnorientedTree(Random random, int n) {
    Graphs.Arcs arcs = new Graphs.Arcs();
    Graphs.forEachArc(
        Graphs.randomTree(random, n, 2),
        (child, parent) -> {
          boolean inwards = child < n / 2;
          arcs.add(inwards ? child : parent, inwards ? parent : child);
        });
    return arcs.build(n);
  }

  private static JoinGraph join(Stream<Digraph> graphs) throws Exception {
    List<Condensation> condensed = graphs.map(Joins::condensed).toList();
    Groups groups = new Groups(condensed, condensed.getFirst().vertexCount());
    return Construction.join(condensed, groups, ExportOptions.DEFAULT_MAX_SIZE, step -> {});
  }
}
