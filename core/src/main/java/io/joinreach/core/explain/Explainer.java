package io.joinreach.core.explain;

import io.joinreach.core.explain.Explanation.Evidence;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.StoredGraph;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Explains a pair check. The index says in which graphs there is a path, and keeps each {@link
 * PathSearch} to the vertices that reach the target. Any number of threads may explain at once.
 */
public final class Explainer {
  private final Index index;
  private final Cursor cursor;
  private final int maxVisited;
  private final BooleanSupplier cancelled;

  Explainer(Index index, int maxVisited, BooleanSupplier cancelled) {
    this.index = index;
    this.maxVisited = maxVisited;
    this.cancelled = cancelled;
    cursor = index.newCursor();
  }

  /**
   * Explains whether one vertex reaches another. The same index always gives the same paths.
   *
   * @param maxVisited the most vertices that the search in one graph may hold
   * @param cancelled is asked from time to time
   * @throws SearchLimitException if a path cannot be found within {@code maxVisited}
   * @throws CancellationException once {@code cancelled} is true
   */
  public static Explanation explain(
      Index index, int from, int to, int maxVisited, BooleanSupplier cancelled) {
    return new Explainer(index, maxVisited, cancelled).inAllGraphs(from, to);
  }

  boolean reaches(int graph, int from, int to) {
    return cursor.reaches(graph, from, to);
  }

  Explanation inAllGraphs(int from, int to) {
    IntStream graphs = IntStream.range(0, index.graphs().size());
    return of(from, to, graphs.mapToObj(graph -> evidence(graph, from, to)).toList());
  }

  Explanation inGraph(int graph, int from, int to) {
    return of(from, to, List.of(evidence(graph, from, to)));
  }

  /** Explains with a path that is known. */
  Explanation along(int graph, int[] path) {
    return of(path[0], path[path.length - 1], List.of(evidence(index.graphs().get(graph), path)));
  }

  private Explanation of(int from, int to, List<Evidence> evidence) {
    boolean reachesInAll = evidence.stream().allMatch(Evidence::reaches);
    return new Explanation(
        index.names().name(from), index.names().name(to), reachesInAll, evidence);
  }

  private Evidence evidence(int number, int from, int to) {
    StoredGraph graph = index.graphs().get(number);
    boolean reaches = reaches(number, from, to);
    if (graph.isRanking()) {
      return new Evidence(
          graph.name(), true, reaches, List.of(), graph.score(from), graph.score(to));
    }
    // A slow check keeps its search while its target stays the same, and only predecessors have
    // the target here as theirs.
    boolean guided = index.has(Direction.PREDECESSORS) || !index.checksSlowly();
    IntPredicate promising = vertex -> !guided || reaches(number, vertex, to);
    PathSearch search = new PathSearch(graph, to, promising, maxVisited, cancelled);
    return evidence(graph, reaches ? search.pathFrom(from) : new int[0]);
  }

  private Evidence evidence(StoredGraph graph, int[] path) {
    List<String> named = Arrays.stream(path).mapToObj(index.names()::name).toList();
    return new Evidence(graph.name(), false, path.length > 0, named, null, null);
  }
}
