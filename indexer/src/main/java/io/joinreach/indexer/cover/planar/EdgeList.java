package io.joinreach.indexer.cover.planar;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * An undirected graph without loops or repeated edges, as the planarity test takes it.
 *
 * <p>Edge {@code e} has two <em>darts</em>, one for each end: {@code 2e} leaves the end that was
 * given first and {@code 2e + 1} leaves the other.
 */
final class EdgeList {
  /** Stands for no dart, edge or vertex. */
  static final int NONE = Cover.NONE;

  private final int vertexCount;
  private final IntArrayList origins = new IntArrayList();

  EdgeList(int vertexCount) {
    this.vertexCount = vertexCount;
  }

  /** The arcs of a DAG, each given tail first. */
  static EdgeList of(Digraph dag) {
    return of(dag, dag.vertexCount());
  }

  /** The arcs of a DAG, in a graph that may have further vertices. */
  static EdgeList of(Digraph dag, int vertexCount) {
    EdgeList edges = new EdgeList(vertexCount);
    Adjacency out = dag.out();
    for (int v = 0; v < dag.vertexCount(); v++) {
      for (int arc = out.start(v); arc < out.end(v); arc++) {
        edges.add(v, out.get(arc));
      }
    }
    return edges;
  }

  /** Whether Euler's formula leaves a planar graph of so many vertices room for so many edges. */
  static boolean sparseEnough(int vertexCount, long edgeCount) {
    return vertexCount < 3 || edgeCount <= 3L * vertexCount - 6;
  }

  static int edge(int dart) {
    return dart >> 1;
  }

  /** The dart at the other end of the same edge. */
  static int twin(int dart) {
    return dart ^ 1;
  }

  /** The dart that leaves the end that was given first. */
  static int forwardDart(int edge) {
    return edge << 1;
  }

  static boolean isForward(int dart) {
    return (dart & 1) == 0;
  }

  /** Adds an edge and returns the dart that leaves {@code from}. */
  int add(int from, int to) {
    origins.add(from);
    origins.add(to);
    return origins.size() - 2;
  }

  int vertexCount() {
    return vertexCount;
  }

  int edgeCount() {
    return origins.size() / 2;
  }

  int dartCount() {
    return origins.size();
  }

  int origin(int dart) {
    return origins.getInt(dart);
  }

  int destination(int dart) {
    return origins.getInt(twin(dart));
  }

  /** The dart from one vertex to another, or {@link #NONE}. Takes linear time. */
  int find(int from, int to) {
    for (int dart = 0; dart < dartCount(); dart++) {
      if (origin(dart) == from && destination(dart) == to) {
        return dart;
      }
    }
    return NONE;
  }
}
