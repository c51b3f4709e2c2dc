package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;

import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A dipath from the source to the sink of a spherical st-graph. Cutting the sphere open along it
 * leaves a planar st-graph, which has every dipath that avoids the meridian and no new one.
 */
final class Meridian {
  private final Embedding embedding;
  private final int[] vertices;
  private final int[] places;
  private final int[] darts;

  /** Takes the first arc out of each vertex, given {@link Embedding#of(Digraph)}. */
  Meridian(Digraph dag, Embedding embedding, int source) {
    this.embedding = embedding;
    places = nones(dag.vertexCount());
    IntArrayList path = IntArrayList.of(source);
    IntArrayList pathDarts = new IntArrayList();
    places[source] = 0;
    while (dag.out().degree(path.topInt()) > 0) {
      int arc = dag.out().start(path.topInt());
      places[dag.out().get(arc)] = path.size();
      path.add(dag.out().get(arc));
      pathDarts.add(EdgeList.forwardDart(arc));
    }
    vertices = path.toIntArray();
    darts = pathDarts.toIntArray();
  }

  int length() {
    return vertices.length;
  }

  /** A vertex's place on the meridian, counted from the source, or {@code NONE}. */
  int place(int vertex) {
    return places[vertex];
  }

  /**
   * The graph in which each inner vertex of the meridian has a twin, numbered after the graph's own
   * vertices, that takes over its arcs on the right-hand side.
   */
  Digraph cutOpen() {
    EdgeList edges = embedding.graph();
    int[] origins = new int[edges.dartCount()];
    for (int dart = 0; dart < origins.length; dart++) {
      origins[dart] = edges.origin(dart);
    }
    for (int i = 1; i < darts.length; i++) {
      int back = EdgeList.twin(darts[i - 1]);
      for (int dart = embedding.clockwise(darts[i]);
          dart != back;
          dart = embedding.clockwise(dart)) {
        origins[dart] = rightBank(i);
      }
    }
    IntArrayList tails = new IntArrayList();
    IntArrayList heads = new IntArrayList();
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      tails.add(origins[EdgeList.forwardDart(edge)]);
      heads.add(origins[EdgeList.twin(EdgeList.forwardDart(edge))]);
    }
    for (int i = 0; i < darts.length; i++) {
      tails.add(rightBank(i));
      heads.add(rightBank(i + 1));
    }
    int innerVertices = vertices.length - 2;
    return Digraph.of(places.length + innerVertices, tails.toIntArray(), heads.toIntArray());
  }

  private int rightBank(int place) {
    boolean isPole = place == 0 || place == vertices.length - 1;
    return isPole ? vertices[place] : places.length + place - 1;
  }
}
