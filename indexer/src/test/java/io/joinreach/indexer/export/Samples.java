package io.joinreach.indexer.export;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.PlanarGraphs;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Small random graphs that suit a method. */
final class Samples {
  static final int VERTICES = 70;

  private Samples() {}

  static Stream<Arguments> methodPairs() {
    return Stream.of(Method.values())
        .flatMap(first -> Stream.of(Method.values()).map(second -> Arguments.of(first, second)));
  }

  /** A graph on {@link #VERTICES}, of which by chance some lie on cycles or on no arc. */
  static Digraph graph(Random random, Method method) {
    Digraph dag = dag(random, method, VERTICES - random.nextInt(3) * random.nextInt(30));
    boolean mayHaveLoneVertices = method != Method.ST_PLANAR && method != Method.LATTICE;
    Digraph graph =
        mayHaveLoneVertices && random.nextInt(4) == 0
            ? Graphs.renamed(dag, Graphs.permutation(random, dag.vertexCount()), VERTICES)
            : Graphs.withCycles(random, dag, VERTICES);
    graph = random.nextInt(3) == 0 ? graph.reversed() : graph;
    return random.nextBoolean() ? graph : Graphs.shuffled(random, graph);
  }

  private static Digraph dag(Random random, Method method, int n) {
    boolean plain = random.nextBoolean();
    return switch (method) {
      case PATH -> plain ? Graphs.chain(n) : Graphs.zigzag(n, 1 + random.nextInt(n / 2));
      case TREE -> Graphs.unoriented(random, Graphs.randomTree(random, n, plain ? 2 : n));
      case HEAVY_PATH -> Graphs.anyInForest(random, n);
      case PLANAR -> PlanarGraphs.randomTriangulation(random, n);
      case ST_PLANAR ->
          plain ? PlanarGraphs.planarSt(random, n) : PlanarGraphs.sphericalSt(random, 5, 6);
      case LATTICE -> plain ? Lattices.subsets(6) : Lattices.divisors(3, 2, 3);
      case DIPATH_COVER -> Joins.narrow(random, n, 3);
      case TREE_COVER -> Graphs.randomDag(random, n, (plain ? 2 : 6) * n);
    };
  }
}
