package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import io.joinreach.indexer.graph.Digraph;
import java.util.Optional;

/**
 * A drawing of a graph without crossings, given by the clockwise order of the darts at each vertex.
 *
 * <p>Found by the left-right planarity test of de Fraysseix and Rosenstiehl, in Brandes's
 * formulation, in O(n) time. It is written here on int arrays because JGraphT's test keeps several
 * objects for each vertex and edge; the tests compare the two.
 */
final class Embedding {
  private final EdgeList graph;
  private final int[] clockwise;
  private final int[] anticlockwise;

  private Embedding(EdgeList graph) {
    this.graph = graph;
    clockwise = new int[graph.dartCount()];
    anticlockwise = new int[graph.dartCount()];
  }

  /**
   * An embedding in which edge {@code i} is the DAG's out-arc {@code i}; empty if there is none.
   */
  static Optional<Embedding> of(Digraph dag) {
    boolean possible = EdgeList.sparseEnough(dag.vertexCount(), dag.arcCount());
    return possible ? of(EdgeList.of(dag)) : Optional.empty();
  }

  /** An embedding of the graph; empty if it is not planar. */
  static Optional<Embedding> of(EdgeList graph) {
    if (!EdgeList.sparseEnough(graph.vertexCount(), graph.edgeCount())) {
      return Optional.empty();
    }
    PalmTree tree = new PalmTree(graph);
    return LeftRightPartition.of(tree).map(onLeft -> draw(graph, tree, onLeft));
  }

  private static Embedding draw(EdgeList graph, PalmTree tree, boolean[] onLeft) {
    Embedding embedding = new Embedding(graph);
    tree.sortOutEdges(onLeft);
    for (int v = 0; v < graph.vertexCount(); v++) {
      embedding.placeParentAndOutEdges(tree, v);
    }
    embedding.placeHeadsOfBackEdges(tree, onLeft);
    return embedding;
  }

  private void placeParentAndOutEdges(PalmTree tree, int v) {
    int previous = NONE;
    if (tree.parentEdge(v) != NONE) {
      previous = placeAfter(NONE, EdgeList.twin(tree.dart(tree.parentEdge(v))));
    }
    for (int edge = tree.firstOut(v); edge != NONE; edge = tree.nextOut(edge)) {
      previous = placeAfter(previous, tree.dart(edge));
    }
  }

  /** A back edge arrives beside the tree edge from whose subtree it comes. */
  private void placeHeadsOfBackEdges(PalmTree tree, boolean[] onLeft) {
    int[] openTreeDart = new int[graph.vertexCount()];
    int[] leftmostDart = new int[graph.vertexCount()];
    tree.walk(
        new PalmTree.Visitor() {
          @Override
          public void enter(int edge) {
            int dart = tree.dart(edge);
            int head = tree.head(edge);
            if (tree.isTreeEdge(edge)) {
              openTreeDart[tree.tail(edge)] = dart;
              leftmostDart[tree.tail(edge)] = dart;
            } else if (onLeft[edge]) {
              leftmostDart[head] =
                  placeAfter(anticlockwise[leftmostDart[head]], EdgeList.twin(dart));
            } else {
              placeAfter(openTreeDart[head], EdgeList.twin(dart));
            }
          }

          @Override
          public boolean leave(int edge) {
            return true;
          }
        });
  }

  /** Puts a dart clockwise of another, or alone if that is {@code NONE}, and returns it. */
  private int placeAfter(int previous, int dart) {
    int before = previous == NONE ? dart : previous;
    int after = previous == NONE ? dart : clockwise[previous];
    clockwise[before] = dart;
    anticlockwise[dart] = before;
    clockwise[dart] = after;
    anticlockwise[after] = dart;
    return dart;
  }

  EdgeList graph() {
    return graph;
  }

  /** The next dart clockwise around the same origin. */
  int clockwise(int dart) {
    return clockwise[dart];
  }

  /** The next dart anticlockwise around the same origin. */
  int anticlockwise(int dart) {
    return anticlockwise[dart];
  }
}
