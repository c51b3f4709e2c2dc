package io.joinreach.core.explain;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.StoredGraph;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds a shortest path between a vertex and the nearest member of a set, breadth first. */
final class NearestSearch {
  private final String graphName;
  private final StoredGraph.Arcs arcs;
  private final boolean forward;
  private final int maxVisited;
  private final BooleanSupplier cancelled;

  /** The path goes to the member if {@code forward}, and comes from it if not. */
  NearestSearch(StoredGraph graph, boolean forward, int maxVisited, BooleanSupplier cancelled) {
    graphName = graph.name();
    arcs = graph.arcs(forward ? Direction.SUCCESSORS : Direction.PREDECESSORS);
    this.forward = forward;
    this.maxVisited = maxVisited;
    this.cancelled = cancelled;
  }

  /** The vertices of the path in the order of its arcs. There must be one. */
  int[] pathFrom(int start, IntPredicate isMember) {
    Visits visits = new Visits(start);
    int[] queue = {start};
    int next = 0;
    for (; !isMember.test(queue[next]); next++) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("the search for a path was cancelled");
      }
      for (int arc = arcs.start(queue[next]); arc < arcs.end(queue[next]); arc++) {
        if (!visits.contains(arcs.head(arc))) {
          if (visits.size() >= maxVisited) {
            throw new SearchLimitException(graphName, maxVisited);
          }
          queue = PathSearch.put(queue, visits.size(), arcs.head(arc));
          visits.add(arcs.head(arc), queue[next]);
        }
      }
    }
    int[] path = visits.pathTo(queue[next]);
    return forward
        ? path
        : IntStream.rangeClosed(1, path.length).map(i -> path[path.length - i]).toArray();
  }
}
