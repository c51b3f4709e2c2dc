package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;
import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import io.joinreach.indexer.graph.Digraph;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Kameda's two numberings of a planar st-graph (appendix B): one vertex reaches another exactly
 * when it has no higher number in either.
 *
 * <p>Both are reverse postorders of a search from the source, which takes each vertex's out-arcs
 * from left to right in one and from right to left in the other.
 */
final class KamedaLabels {
  private final int[] first;
  private final int[] second;

  private KamedaLabels(int[] first, int[] second) {
    this.first = first;
    this.second = second;
  }

  /** Labels a DAG with one source and one sink; empty if no drawing has both on its outer face. */
  static Optional<KamedaLabels> of(Digraph dag, int source, int sink) {
    if (source == sink) {
      return Optional.of(new KamedaLabels(new int[1], new int[1]));
    }
    if (!EdgeList.sparseEnough(dag.vertexCount(), dag.arcCount())) {
      return Optional.empty();
    }
    EdgeList edges = EdgeList.of(dag);
    int direct = edges.find(source, sink);
    int outerDart = direct == NONE ? edges.add(source, sink) : direct;
    return Embedding.of(edges)
        .map(embedding ->
            new KamedaLabels(
                reversePostorder(edges, outerDart, embedding::clockwise),
                reversePostorder(edges, outerDart, embedding::anticlockwise)));
  }

  /**
   * In such a drawing a vertex's in-arcs lie together, so turning once around it from any of them
   * meets the out-arcs in order. At the source the turn begins from the outer dart instead.
   */
  private static int[] reversePostorder(EdgeList edges, int outerDart, IntUnaryOperator turn) {
    int[] label = new int[edges.vertexCount()];
    int unused = edges.vertexCount();
    int source = edges.origin(outerDart);
    int[] entry = nones(edges.vertexCount());
    entry[source] = outerDart;
    // The sink is last in every topological order, whichever arc leads to it first.
    int sink = edges.destination(outerDart);
    entry[sink] = EdgeList.twin(outerDart);
    label[sink] = --unused;
    for (int dart = turn.applyAsInt(outerDart); dart != outerDart; dart = turn.applyAsInt(dart)) {
      int v = edges.origin(dart);
      int w = edges.destination(dart);
      if (dart == entry[v]) {
        label[v] = --unused;
        dart = EdgeList.twin(dart);
      } else if (EdgeList.isForward(dart) && entry[w] == NONE) {
        dart = EdgeList.twin(dart);
        entry[w] = dart;
      }
    }
    label[source] = --unused;
    return label;
  }

  /** The vertices by their first number. */
  int[] inFirstOrder() {
    int[] vertices = new int[first.length];
    for (int v = 0; v < first.length; v++) {
      vertices[first[v]] = v;
    }
    return vertices;
  }

  int second(int vertex) {
    return second[vertex];
  }
}
