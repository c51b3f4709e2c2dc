package io.joinreach.indexer.cover.forest;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;

/** The paper's classes of paths and trees. A graph of any of them may have many components. */
public enum ForestClass {
  /** Every vertex has at most one arc in and one out. */
  DIPATH("dipath"),
  /** Paths whose arcs point either way. */
  UNORIENTED_DIPATH("unoriented dipath"),
  /** Every vertex has at most one arc out. */
  IN_FOREST("in-forest"),
  /** Every vertex has at most one arc in. */
  OUT_FOREST("out-forest"),
  /** Trees whose arcs point either way. */
  UNORIENTED_FOREST("unoriented forest"),
  /** The graph has an undirected cycle. */
  NONE("not a forest");

  private final String description;

  ForestClass(String description) {
    this.description = description;
  }

  /** The first class above that an acyclic graph belongs to, in almost linear time. */
  public static ForestClass of(Digraph dag) {
    boolean inForest = hasAtMostOneEach(dag.out());
    boolean outForest = hasAtMostOneEach(dag.in());
    if (inForest && outForest) {
      return DIPATH;
    }
    if (!inForest && !outForest && UndirectedCycle.existsIn(dag)) {
      return NONE;
    }
    if (firstBranch(dag) < 0) {
      return UNORIENTED_DIPATH;
    }
    if (inForest) {
      return IN_FOREST;
    }
    return outForest ? OUT_FOREST : UNORIENTED_FOREST;
  }

  /** Whether {@link PathCover} applies. {@link ForestCover} applies to all but {@link #NONE}. */
  public boolean isPath() {
    return this == DIPATH || this == UNORIENTED_DIPATH;
  }

  /** The class in words, for the user. */
  public String description() {
    return description;
  }

  static boolean hasAtMostOneEach(Adjacency arcs) {
    return firstWithTwo(arcs) < 0;
  }

  /** The first vertex with two or more of these arcs, or -1. */
  static int firstWithTwo(Adjacency arcs) {
    for (int vertex = 0; vertex < arcs.vertexCount(); vertex++) {
      if (arcs.degree(vertex) > 1) {
        return vertex;
      }
    }
    return -1;
  }

  /** The first vertex with three or more neighbours, or -1. */
  static int firstBranch(Digraph dag) {
    for (int vertex = 0; vertex < dag.vertexCount(); vertex++) {
      if (dag.out().degree(vertex) + dag.in().degree(vertex) > 2) {
        return vertex;
      }
    }
    return -1;
  }

  /** Whether a graph is more like an in-forest than an out-forest: it has fewer sinks. */
  static boolean leansInwards(Digraph dag) {
    int sourcesLessSinks = 0;
    for (int vertex = 0; vertex < dag.vertexCount(); vertex++) {
      sourcesLessSinks += dag.in().degree(vertex) == 0 ? 1 : 0;
      sourcesLessSinks -= dag.out().degree(vertex) == 0 ? 1 : 0;
    }
    return sourcesLessSinks >= 0;
  }
}
