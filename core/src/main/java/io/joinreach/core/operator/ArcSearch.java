package io.joinreach.core.operator;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.set.GatheredSet;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of one graph's arcs, for what its cover cannot say. It takes time linear
 * in the vertices and arcs that it reaches, and can pause after any of them.
 */
final class ArcSearch {
  static final int ANY_DEPTH = Integer.MAX_VALUE;
  private static final int ARCS_AT_ONCE = 1024;

  /** What an arc costs, in steps: its head is seldom in the cache. */
  private static final int ARC_STEPS = 4;

  /** Hears of each arc that the search follows. */
  interface Observer {
    void followed(int tail, int head);
  }

  /** The vertices to start from, and then in order those that were reached. It is the queue too. */
  final GatheredSet reached;

  private final Workbench bench;
  private final StoredGraph graph;
  private final Direction direction;
  private @Nullable Observer observer;
  private int depthLeft;
  private int levelEnd;
  private int next;
  private int arc;
  private int arcEnd;

  ArcSearch(Workbench bench, StoredGraph graph, Direction direction) {
    this.bench = bench;
    this.graph = graph;
    this.direction = direction;
    reached = new GatheredSet(bench.index.vertexCount());
  }

  void observe(Observer newObserver) {
    observer = newObserver;
  }

  /** Empties the search. Add the vertices to start from to {@link #reached}. */
  void reset(int depth) {
    reached.clear();
    depthLeft = depth;
    levelEnd = 0;
    next = 0;
    arc = 0;
    arcEnd = 0;
  }

  /** Searches until a pause, and tells whether {@link #reached} is complete. */
  boolean advance() {
    if (depthLeft == 0 && next == 0) {
      return true;
    }
    if (!graph.hasArcsAtHand(direction)) {
      bench.searchWholeGraph();
    }
    StoredGraph.Arcs arcs = graph.arcs(direction);
    while (arc < arcEnd || enterNextVertex(arcs)) {
      int count = Math.min(arcEnd - arc, ARCS_AT_ONCE);
      for (int end = arc + count; arc < end; arc++) {
        int head = arcs.head(arc);
        reached.add(head);
        if (observer != null) {
          observer.followed(reached.get(next - 1), head);
        }
      }
      if (bench.spend(ARC_STEPS * (count + 1L))) {
        return false;
      }
    }
    return true;
  }

  private boolean enterNextVertex(StoredGraph.Arcs arcs) {
    if (next == levelEnd) {
      if (next == reached.size() || depthLeft == 0) {
        return false;
      }
      depthLeft--;
      levelEnd = reached.size();
    }
    int vertex = reached.get(next++);
    arc = arcs.start(vertex);
    arcEnd = arcs.end(vertex);
    return true;
  }
}
