package io.joinreach.indexer.export;

import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * An acyclic graph whose reachability among groups is the join.
 *
 * @param groupCount the vertices below this are the groups; the rest are Steiner vertices
 */
record JoinGraph(int groupCount, Digraph dag) {
  int steinerCount() {
    return dag.vertexCount() - groupCount;
  }

  /** The paper's measure: vertices plus arcs. */
  long size() {
    return (long) dag.vertexCount() + dag.arcCount();
  }

  /** Collects arcs, and throws {@link TooLarge} as soon as there are too many. */
  static final class Builder {
    private final int groupCount;
    private final long maxSize;
    private final long maxKept;
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private int vertexCount;
    private long arcCount;

    Builder(int groupCount, long maxSize) {
      this(groupCount, maxSize, maxSize);
    }

    /** Only counts the arcs after the first {@code maxKept}. */
    Builder(int groupCount, long maxSize, long maxKept) {
      this.maxKept = maxKept;
      this.groupCount = groupCount;
      this.maxSize = maxSize;
      this.vertexCount = groupCount;
    }

    int groupCount() {
      return groupCount;
    }

    int addSteinerVertex() {
      return vertexCount++;
    }

    void addArc(int source, int target) {
      if (size() >= maxSize) {
        throw TooLarge.passing(maxSize);
      }
      if (arcCount++ < maxKept) {
        from.add(source);
        to.add(target);
      }
    }

    long size() {
      return vertexCount + arcCount;
    }

    /** Whether there is a graph to {@link #build}. */
    boolean keptAll() {
      return arcCount <= maxKept;
    }

    JoinGraph build() {
      from.trim();
      to.trim();
      return new JoinGraph(groupCount, Digraph.of(vertexCount, from.elements(), to.elements()));
    }
  }
}
