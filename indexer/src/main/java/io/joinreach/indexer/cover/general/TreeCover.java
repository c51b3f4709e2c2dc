package io.joinreach.indexer.cover.general;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.graph.Digraph;
import java.util.Optional;

/**
 * The {@code tree-cover} method (Agrawal, Borgida and Jagadish, 1989; section 3.6): a RANGE cover
 * of any DAG. The line is a postorder of a spanning forest along in-arcs, so a vertex's subtree is
 * one interval, and its other predecessors mostly merge into a few more.
 *
 * <p>The worst case is O(n²) intervals. A graph that outgrows its budget keeps only short lists,
 * and links the other vertices to their in-neighbours, which takes linear space.
 */
public final class TreeCover {
  /** The longest list that a cover with links keeps. */
  private static final int SHORT_LIST = 8;

  /** Arrays hold an interval in two integers. */
  private static final long MAX_INTERVALS = Integer.MAX_VALUE / 3;

  private TreeCover() {}

  /** Covers any DAG in at most {@code maxEntries}, or else in two a vertex. */
  public static Cover cover(Digraph dag, long maxEntries) {
    int n = dag.vertexCount();
    long maxIntervals = Math.clamp(maxEntries - n, n, Math.max(n, MAX_INTERVALS));
    int[] order = Postorder.depthFirst(dag, dag.topologicalOrder());
    Optional<Cover> depthFirst = new IntervalMerger(dag, order).complete(order, maxIntervals);

    // Neither line is always the better one, and the second is dropped once it is the worse.
    long toBeat = depthFirst.map(cover -> cover.intervals().size() - 1L).orElse(maxIntervals);
    Optional<Cover> best = depthFirst;
    if (toBeat >= n) {
      IntervalMerger merger = new IntervalMerger(dag, Postorder.widestOwner(dag, order));
      best = merger.complete(order, toBeat).or(() -> depthFirst);
    }
    int maxEach = (int) Math.min(SHORT_LIST, maxIntervals / Math.max(1, n));
    return best.orElseGet(() -> new IntervalMerger(dag, order).linked(maxEach));
  }
}
