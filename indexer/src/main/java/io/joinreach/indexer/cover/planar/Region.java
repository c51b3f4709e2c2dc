package io.joinreach.indexer.cover.planar;

import io.joinreach.indexer.graph.Digraph;

/**
 * A connected part of two consecutive {@link Layers}, with its vertices numbered afresh: a
 * component of the paper's 2-layered graph without its root.
 *
 * <p>It has a spanning forest that hangs from that root, which stands for all earlier layers. A
 * path up the forest is a dipath in each of the two layers.
 *
 * <p>A region answers for the pairs that have an end in its first layer, and leaves those within
 * its second layer to the next region. So each pair belongs to one region only.
 */
final class Region {
  private final Digraph graph;
  private final int[] dagVertices;
  private final int[] parents;
  private final boolean[] inFirstLayer;
  private final boolean firstLayerIsEven;

  Region(
      Digraph graph,
      int[] dagVertices,
      int[] parents,
      boolean[] inFirstLayer,
      boolean firstLayerIsEven) {
    this.graph = graph;
    this.dagVertices = dagVertices;
    this.parents = parents;
    this.inFirstLayer = inFirstLayer;
    this.firstLayerIsEven = firstLayerIsEven;
  }

  Digraph graph() {
    return graph;
  }

  int size() {
    return dagVertices.length;
  }

  /** The number that a vertex has in the whole DAG. */
  int dagVertex(int v) {
    return dagVertices[v];
  }

  /** The next vertex up the forest, or {@link EdgeList#NONE} if that is the root. */
  int parent(int v) {
    return parents[v];
  }

  boolean inFirstLayer(int v) {
    return inFirstLayer[v];
  }

  /** Whether the arc between a vertex and its parent points away from the root. */
  boolean inEvenLayer(int v) {
    return inFirstLayer[v] == firstLayerIsEven;
  }

  /** Whether this region answers for some pair that starts at the vertex. */
  boolean hasSource(int v) {
    return inFirstLayer[v] || firstLayerIsEven;
  }

  /** Whether this region answers for some pair that ends at the vertex. */
  boolean hasTarget(int v) {
    return inFirstLayer[v] || !firstLayerIsEven;
  }
}
