package io.joinreach.indexer.cover.planar;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.PlanarGraphs;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  private final Random random = new Random(1);

  @Test
  void agreesWithJGraphTAndDrawsWithoutCrossings() {
    int planar = 0;
    int rounds = 4000;
    for (int round = 0; round < rounds; round++) {
      Digraph dag = Graphs.shuffled(random, nearTheThreshold(3 + random.nextInt(40)));
      Graph<Integer, DefaultEdge> reference = undirected(dag);
      Optional<Embedding> embedding = Embedding.of(dag);
      assertThat(embedding.isPresent())
          .isEqualTo(new BoyerMyrvoldPlanarityInspector<>(reference).isPlanar());
      if (embedding.isPresent()) {
        planar++;
        assertEulersFormula(reference, embedding.get());
      }
    }
    assertThat(planar).isBetween(rounds / 4, 3 * rounds / 4);
  }

  @Test
  void embedsAGraphWhoseSearchTreeIsDeep() {
    Embedding embedding = Embedding.of(PlanarGraphs.grid(400)).orElseThrow();
    assertThat(countFaces(embedding)).isEqualTo(399 * 399 + 1);
  }

  private Digraph nearTheThreshold(int n) {
    if (random.nextInt(3) == 0) {
      return Graphs.randomDag(random, n, n + random.nextInt(n));
    }
    Digraph triangulation = PlanarGraphs.randomTriangulation(random, n);
    Graphs.Arcs arcs = new Graphs.Arcs();
    Graphs.ArcConsumer upwards = (a, b) -> arcs.add(Math.min(a, b), Math.max(a, b));
    Graphs.forEachArc(
        PlanarGraphs.thinned(random, triangulation, random.nextDouble(0.5, 1)), upwards);
    Graphs.forEachArc(Graphs.randomDag(random, n, random.nextInt(4)), upwards);
    return arcs.build(n);
  }

  private static void assertEulersFormula(Graph<Integer, DefaultEdge> graph, Embedding embedding) {
    long vertices = graph.vertexSet().stream().filter(v -> graph.degreeOf(v) > 0).count();
    long components =
        new ConnectivityInspector<>(graph)
            .connectedSets().stream().filter(set -> set.size() > 1).count();
    assertThat(vertices - graph.edgeSet().size() + countFaces(embedding)).isEqualTo(2 * components);
  }

  private static int countFaces(Embedding embedding) {
    EdgeList edges = embedding.graph();
    BitSet seen = new BitSet();
    int faces = 0;
    for (int first = 0; first < edges.dartCount(); first = seen.nextClearBit(first)) {
      faces++;
      for (int dart = first; !seen.get(dart); dart = embedding.clockwise(EdgeList.twin(dart))) {
        seen.set(dart);
        assertThat(edges.origin(embedding.clockwise(dart))).isEqualTo(edges.origin(dart));
      }
    }
    return faces;
  }

  private static Graph<Integer, DefaultEdge> undirected(Digraph dag) {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    for (int v = 0; v < dag.vertexCount(); v++) {
      graph.addVertex(v);
    }
    Graphs.forEachArc(dag, graph::addEdge);
    return graph;
  }
}
