package io.joinreach.core.set;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.StoredGraph;

/**
 * One graph's cover in one direction, on whose line most terms are a few intervals.
 *
 * @param graph its place in {@link Index#graphs}
 */
public record Line(int graph, Direction direction, StoredGraph stored, StoredCover cover) {
  /** The direction must have been built. */
  public static Line of(Index index, int graph, Direction direction) {
    return new Line(
        graph, direction, index.graphs().get(graph), index.plan(direction).covers().get(graph));
  }

  /** Whether every target is ascending intervals, and every vertex has one slot at most. */
  public boolean isRegular() {
    return cover.isPlain() && !cover.hasLinks();
  }
}
