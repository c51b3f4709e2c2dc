package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;
import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import java.util.Arrays;

/**
 * A graph oriented by depth-first search: tree edges point away from a root and back edges towards
 * it. This is the first phase of the planarity test in {@link Embedding}.
 *
 * <p>The <em>return edges</em> of an edge are the back edges, itself or in the subtree below it,
 * that end nearer to the root than the edge starts.
 */
final class PalmTree {
  private final EdgeList graph;
  private final int[] height;
  private final int[] parentEdge;
  private final int[] orientedDart;
  private final int[] lowpoint;
  private final int[] secondLowpoint;

  /** The edges that leave each vertex, as linked lists in the order of {@link #sortOutEdges}. */
  private final int[] firstOut;

  private final int[] nextOut;

  PalmTree(EdgeList graph) {
    this.graph = graph;
    height = nones(graph.vertexCount());
    parentEdge = nones(graph.vertexCount());
    orientedDart = nones(graph.edgeCount());
    lowpoint = new int[graph.edgeCount()];
    secondLowpoint = new int[graph.edgeCount()];
    firstOut = new int[graph.vertexCount()];
    nextOut = new int[graph.edgeCount()];
    orient();
  }

  private void orient() {
    int[] untried = nones(graph.vertexCount());
    int[] nextDart = new int[graph.dartCount()];
    for (int dart = graph.dartCount() - 1; dart >= 0; dart--) {
      nextDart[dart] = untried[graph.origin(dart)];
      untried[graph.origin(dart)] = dart;
    }
    for (int root = 0; root < graph.vertexCount(); root++) {
      if (height[root] != NONE) {
        continue;
      }
      height[root] = 0;
      int v = root;
      while (v != root || untried[v] != NONE) {
        int dart = untried[v];
        if (dart == NONE) {
          passLowpointsUp(parentEdge[v]);
          v = tail(parentEdge[v]);
        } else {
          untried[v] = nextDart[dart];
          v = follow(dart);
        }
      }
    }
  }

  /** Orients a dart's edge if it is new, and returns the vertex at which the search goes on. */
  private int follow(int dart) {
    int edge = EdgeList.edge(dart);
    int v = graph.origin(dart);
    int w = graph.destination(dart);
    if (orientedDart[edge] != NONE) {
      return v;
    }
    orientedDart[edge] = dart;
    lowpoint[edge] = height[v];
    secondLowpoint[edge] = height[v];
    if (height[w] == NONE) {
      parentEdge[w] = edge;
      height[w] = height[v] + 1;
      return w;
    }
    lowpoint[edge] = height[w];
    passLowpointsUp(edge);
    return v;
  }

  private void passLowpointsUp(int edge) {
    int parent = parentEdge[tail(edge)];
    if (parent == NONE) {
      return;
    }
    if (lowpoint[edge] < lowpoint[parent]) {
      secondLowpoint[parent] = Math.min(lowpoint[parent], secondLowpoint[edge]);
      lowpoint[parent] = lowpoint[edge];
    } else if (lowpoint[edge] > lowpoint[parent]) {
      secondLowpoint[parent] = Math.min(secondLowpoint[parent], lowpoint[edge]);
    } else {
      secondLowpoint[parent] = Math.min(secondLowpoint[parent], secondLowpoint[edge]);
    }
  }

  /**
   * Orders each vertex's out-edges: those on the left from the innermost to the outermost, then
   * those on the right from the outermost to the innermost.
   */
  void sortOutEdges(boolean[] onLeft) {
    int middle = 2 * graph.vertexCount();
    int[] firstInBucket = nones(2 * middle);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int bucket = onLeft[edge] ? middle - 1 - nestingDepth(edge) : middle + nestingDepth(edge);
      nextOut[edge] = firstInBucket[bucket];
      firstInBucket[bucket] = edge;
    }
    Arrays.fill(firstOut, NONE);
    for (int bucket = firstInBucket.length - 1; bucket >= 0; bucket--) {
      int edge = firstInBucket[bucket];
      while (edge != NONE) {
        int nextInBucket = nextOut[edge];
        nextOut[edge] = firstOut[tail(edge)];
        firstOut[tail(edge)] = edge;
        edge = nextInBucket;
      }
    }
  }

  /** Of two edges that leave one vertex on one side, the deeper must be drawn inside the other. */
  private int nestingDepth(int edge) {
    boolean returnsToTwoHeights = secondLowpoint[edge] < height[tail(edge)];
    return 2 * lowpoint[edge] + (returnsToTwoHeights ? 1 : 0);
  }

  /** What a {@link #walk} does at each edge. */
  interface Visitor {
    /** Called before anything below the edge. */
    void enter(int edge);

    /** Called after everything below the edge; returns whether to go on. */
    boolean leave(int edge);
  }

  /** Repeats the search with the out-edges in their sorted order; false if the visitor ends it. */
  boolean walk(Visitor visitor) {
    for (int root = 0; root < graph.vertexCount(); root++) {
      int edge = parentEdge[root] == NONE ? firstOut[root] : NONE;
      while (edge != NONE) {
        visitor.enter(edge);
        if (isTreeEdge(edge) && firstOut[head(edge)] != NONE) {
          edge = firstOut[head(edge)];
          continue;
        }
        while (true) {
          if (!visitor.leave(edge)) {
            return false;
          }
          if (nextOut[edge] != NONE || tail(edge) == root) {
            break;
          }
          edge = parentEdge[tail(edge)];
        }
        edge = nextOut[edge];
      }
    }
    return true;
  }

  int edgeCount() {
    return graph.edgeCount();
  }

  /** The dart that leaves the edge's tail. */
  int dart(int edge) {
    return orientedDart[edge];
  }

  int tail(int edge) {
    return graph.origin(orientedDart[edge]);
  }

  int head(int edge) {
    return graph.destination(orientedDart[edge]);
  }

  boolean isTreeEdge(int edge) {
    return parentEdge[head(edge)] == edge;
  }

  /** The distance from the root. */
  int height(int vertex) {
    return height[vertex];
  }

  /** The tree edge into a vertex, or {@code NONE} at a root. */
  int parentEdge(int vertex) {
    return parentEdge[vertex];
  }

  /** The least height that a return edge reaches, or the height of the tail if there is none. */
  int lowpoint(int edge) {
    return lowpoint[edge];
  }

  int firstOut(int vertex) {
    return firstOut[vertex];
  }

  int nextOut(int edge) {
    return nextOut[edge];
  }
}
