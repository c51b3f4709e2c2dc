package io.joinreach.core.explain;

import io.joinreach.core.explain.Explanation.Evidence;
import io.joinreach.core.name.NameTable;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.StoredGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/**
 * Explains a pair check. The index says in which graphs there is a path, and keeps each {@link
 * PathSearch} to the vertices that reach the target. Any number of threads may explain at once.
 */
public final class Explainer {
  private Explainer() {}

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
    Cursor cursor = index.newCursor();
    NameTable names = index.names();
    // A slow check keeps its search while its target stays the same, and only predecessors have
    // the target here as theirs.
    boolean guided = index.has(Direction.PREDECESSORS) || !index.checksSlowly();
    List<Evidence> evidence = new ArrayList<>();
    for (StoredGraph graph : index.graphs()) {
      int number = evidence.size();
      boolean reaches = cursor.reaches(number, from, to);
      if (graph.isRanking()) {
        evidence.add(
            new Evidence(
                graph.name(), true, reaches, List.of(), graph.score(from), graph.score(to)));
        continue;
      }
      IntPredicate promising = vertex -> !guided || cursor.reaches(number, vertex, to);
      int[] path =
          reaches
              ? new PathSearch(graph, to, promising, maxVisited, cancelled).pathFrom(from)
              : new int[0];
      List<String> named = Arrays.stream(path).mapToObj(names::name).toList();
      evidence.add(new Evidence(graph.name(), false, reaches, named, null, null));
    }
    boolean reachesInAll = evidence.stream().allMatch(Evidence::reaches);
    return new Explanation(names.name(from), names.name(to), reachesInAll, evidence);
  }
}
