package io.joinreach.core.query;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.join.Plan;
import java.util.Arrays;

/**
 * What a query selects in each graph. This alone decides whether a vertex is in the answer; all
 * else only finds candidates quickly. For one thread, and reused.
 */
final class Targets {
  /** By graph. Only those of the {@link #active} graphs are current. */
  final Selection[] selections;

  /** The graphs that are not left out, in the first {@link #activeCount} places. */
  final int[] active;

  int activeCount;

  /** The target of all graphs, or {@code NONE} if they differ. */
  int common;

  /** A target that its graph lacks, and so the only possible result; or {@code NONE}. */
  int absent;

  final int vertexCount;
  final int listedCount;

  private final boolean[] isActive;
  private final int[] excluded;
  private int excludedCount;

  Targets(Plan plan, int vertexCount, int listedCount) {
    this.vertexCount = vertexCount;
    this.listedCount = listedCount;
    selections = new Selection[plan.covers().size()];
    for (int graph = 0; graph < selections.length; graph++) {
      selections[graph] = new Selection(plan.covers().get(graph));
    }
    active = new int[selections.length];
    isActive = new boolean[selections.length];
    excluded = new int[selections.length + 1];
  }

  void select(Query query) {
    begin(query.hasOwnTargets ? NONE : query.vertex);
    for (int graph = 0; graph < selections.length; graph++) {
      int target = query.targetIn(graph);
      if (target >= 0) {
        select(graph, target);
      } else if (target == Query.BOUND) {
        selections[graph].selectPrefix(query.slotsWithinBound(graph, selections[graph].cover()));
        activate(graph);
      } else {
        isActive[graph] = false;
      }
      if (query.excludesSelf) {
        exclude(target);
      }
    }
    if (query.excludesSelf) {
      exclude(query.vertex);
    }
  }

  /** Selects a common target's answer, less the target. */
  void selectOthers(int vertex) {
    begin(vertex);
    for (int graph = 0; graph < selections.length; graph++) {
      select(graph, vertex);
    }
    exclude(vertex);
  }

  void clear() {
    begin(NONE);
    Arrays.fill(isActive, false);
  }

  void include(int graph, Selection selection) {
    selections[graph].mirror(selection);
    activate(graph);
  }

  boolean isActive(int graph) {
    return isActive[graph];
  }

  /** Keeps the candidates that are in the answer, given that they match in up to three graphs. */
  int retain(int[] vertices, int offset, int candidates, int x, int y, int z) {
    int count = candidates;
    for (int i = 0; i < activeCount; i++) {
      int graph = active[i];
      if (graph != x && graph != y && graph != z) {
        count = selections[graph].retain(vertices, offset, count);
      }
    }
    boolean allWanted = listedCount == vertexCount && excludedCount == 0;
    return allWanted ? count : retainWanted(vertices, offset, count);
  }

  /** How many vertices match in every graph and are listed, but are to be left out. */
  int excludedMatches() {
    int count = 0;
    for (int i = 0; i < excludedCount; i++) {
      boolean matches = excluded[i] < listedCount;
      for (int j = 0; j < activeCount && matches; j++) {
        matches = selections[active[j]].contains(excluded[i]);
      }
      count += matches ? 1 : 0;
    }
    return count;
  }

  long steps() {
    long steps = 0;
    for (Selection selection : selections) {
      steps += selection.steps();
    }
    return steps;
  }

  long heapBytes() {
    long bytes = 0;
    for (Selection selection : selections) {
      bytes += selection.heapBytes();
    }
    return bytes;
  }

  private void begin(int commonTarget) {
    common = commonTarget;
    absent = NONE;
    activeCount = 0;
    excludedCount = 0;
  }

  private void select(int graph, int target) {
    selections[graph].select(target);
    absent = selections[graph].isAbsent() ? target : absent;
    activate(graph);
  }

  private void activate(int graph) {
    isActive[graph] = true;
    active[activeCount++] = graph;
  }

  private int retainWanted(int[] vertices, int offset, int count) {
    int kept = offset;
    for (int i = offset; i < offset + count; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      kept += vertex < listedCount && !isExcluded(vertex) ? 1 : 0;
    }
    return kept - offset;
  }

  private void exclude(int target) {
    if (target >= 0 && !isExcluded(target)) {
      excluded[excludedCount++] = target;
    }
  }

  private boolean isExcluded(int vertex) {
    for (int i = 0; i < excludedCount; i++) {
      if (excluded[i] == vertex) {
        return true;
      }
    }
    return false;
  }
}
