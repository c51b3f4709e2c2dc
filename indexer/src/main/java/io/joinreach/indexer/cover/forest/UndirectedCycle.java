package io.joinreach.indexer.cover.forest;

import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;

/** Finds what keeps an acyclic graph from being a forest, by union and find. */
final class UndirectedCycle {
  /** The parent of each vertex in its set or, at a root, the set's size negated. */
  private final int[] sets;

  private UndirectedCycle(int vertexCount) {
    sets = new int[vertexCount];
    Arrays.fill(sets, -1);
  }

  static boolean existsIn(Digraph dag) {
    Adjacency out = dag.out();
    if (dag.arcCount() >= Math.max(1, dag.vertexCount())) {
      return true;
    }
    UndirectedCycle search = new UndirectedCycle(dag.vertexCount());
    for (int vertex = 0; vertex < dag.vertexCount(); vertex++) {
      for (int arc = out.start(vertex); arc < out.end(vertex); arc++) {
        if (!search.union(vertex, out.get(arc))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The refusal of a graph that has an undirected cycle. Vertices are added after their parents, so
   * the cycle closes at a vertex with two parents that are already connected. Parents are on the
   * side with fewer roots, which is the same whichever way round the graph is given.
   */
  static CoverRefusal refusal(Digraph dag) {
    Digraph downwards = ForestClass.leansInwards(dag) ? dag.reversed() : dag;
    Adjacency parents = downwards.in();
    UndirectedCycle search = new UndirectedCycle(dag.vertexCount());
    int[] lastArcInto = new int[dag.vertexCount()];
    Arrays.fill(lastArcInto, -1);
    for (int vertex : downwards.topologicalOrder()) {
      for (int arc = parents.start(vertex); arc < parents.end(vertex); arc++) {
        int set = search.find(parents.get(arc));
        int earlier = lastArcInto[set];
        if (earlier >= parents.start(vertex) && earlier < arc) {
          return new CoverRefusal(
              "{0} has two parents, {1} and {2}, which are also connected another way",
              vertex, parents.get(earlier), parents.get(arc));
        }
        lastArcInto[set] = arc;
      }
      for (int arc = parents.start(vertex); arc < parents.end(vertex); arc++) {
        search.union(vertex, parents.get(arc));
      }
    }
    throw new IllegalArgumentException("the graph is a forest");
  }

  /** Joins two sets, or returns false if they are one already. */
  private boolean union(int a, int b) {
    int rootA = find(a);
    int rootB = find(b);
    if (rootA == rootB) {
      return false;
    }
    int larger = sets[rootA] <= sets[rootB] ? rootA : rootB;
    int smaller = larger == rootA ? rootB : rootA;
    sets[larger] += sets[smaller];
    sets[smaller] = larger;
    return true;
  }

  private int find(int vertex) {
    while (sets[vertex] >= 0) {
      int parent = sets[vertex];
      if (sets[parent] >= 0) {
        sets[vertex] = sets[parent];
      }
      vertex = parent;
    }
    return vertex;
  }
}
