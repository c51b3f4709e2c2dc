package io.joinreach.core.explain;

import io.joinreach.core.query.StoredGraph;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a path that is known to exist, entering only promising vertices.
 *
 * <p>A breadth-first search gives a shortest path, which is the clearest explanation, but may have
 * to visit everything between the two ends. Past {@link #BREADTH_FIRST_VISITS} it gives way to a
 * depth-first search, which in an acyclic graph visits the vertices of its path and no others.
 */
final class PathSearch {
  private static final int BREADTH_FIRST_VISITS = 1 << 16;
  private static final int ARCS_BETWEEN_POLLS = 1 << 10;

  private final String graphName;
  private final StoredGraph.Arcs arcs;
  private final int target;
  private final IntPredicate promising;
  private final int maxVisited;
  private final BooleanSupplier cancelled;
  private long arcsSeen;

  /** Every vertex that reaches the target must be {@code promising}. */
  PathSearch(
      StoredGraph graph,
      int target,
      IntPredicate promising,
      int maxVisited,
      BooleanSupplier cancelled) {
    this.graphName = graph.name();
    this.arcs = graph.arcs();
    this.target = target;
    this.promising = promising;
    this.maxVisited = maxVisited;
    this.cancelled = cancelled;
  }

  /** The vertices of a path to the target, both ends included, none of them twice. */
  int[] pathFrom(int start) {
    if (start == target) {
      return new int[] {start};
    }
    int[] shortest = breadthFirst(start, Math.min(maxVisited, BREADTH_FIRST_VISITS));
    return shortest != null ? shortest : depthFirst(start);
  }

  private int @Nullable [] breadthFirst(int start, int budget) {
    Visits visits = new Visits(start);
    int[] queue = {start};
    for (int next = 0; next < visits.size(); next++) {
      int vertex = queue[next];
      if (hasArcToTarget(vertex)) {
        return visits.size() < maxVisited ? finish(visits, vertex) : null;
      }
      for (int arc = arcs.start(vertex); arc < arcs.end(vertex); arc++) {
        if (shouldEnter(arcs.head(arc), visits)) {
          if (visits.size() >= budget) {
            return null;
          }
          queue = put(queue, visits.size(), arcs.head(arc));
          visits.add(arcs.head(arc), vertex);
        }
      }
    }
    return null;
  }

  private int[] depthFirst(int start) {
    Visits visits = new Visits(start);
    int[] nextArc = {arcs.start(start)};
    int depth = 0;
    int vertex = start;
    while (visits.size() < maxVisited) {
      int arc = nextArc[depth]++;
      if (arc == arcs.start(vertex) && hasArcToTarget(vertex)) {
        return finish(visits, vertex);
      }
      if (arc < arcs.end(vertex)) {
        if (shouldEnter(arcs.head(arc), visits)) {
          visits.add(arcs.head(arc), vertex);
          vertex = arcs.head(arc);
          nextArc = put(nextArc, ++depth, arcs.start(vertex));
        }
      } else if (depth-- > 0) {
        vertex = visits.parent(vertex);
      } else {
        throw new IllegalStateException(
            "the index promises a path in " + graphName + " that its arcs lack");
      }
    }
    throw new SearchLimitException(graphName, maxVisited);
  }

  private int[] finish(Visits visits, int last) {
    visits.add(target, last);
    return visits.pathTo(target);
  }

  private boolean shouldEnter(int vertex, Visits visits) {
    if (arcsSeen++ % ARCS_BETWEEN_POLLS == 0 && cancelled.getAsBoolean()) {
      throw new CancellationException("the search for a path was cancelled");
    }
    return !visits.contains(vertex) && promising.test(vertex);
  }

  private boolean hasArcToTarget(int vertex) {
    int end = arcs.end(vertex);
    int arc = arcs.heads().firstAtLeast(arcs.start(vertex), end, target);
    return arc < end && arcs.head(arc) == target;
  }

  static int[] put(int[] array, int position, int value) {
    int[] roomy = position < array.length ? array : Arrays.copyOf(array, 2 * position);
    roomy[position] = value;
    return roomy;
  }
}
