package io.joinreach.indexer.cover.forest;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The {@code path} method (section 4.1): an ORDER piece for each maximal run of arcs that point the
 * same way, in linear time.
 *
 * <p>A vertex where two runs start has a slot in both. One where two runs end has an interval in
 * both but a slot only in the first, so no answer repeats.
 */
public final class PathCover {
  private final Digraph dag;
  private final int[] line;
  private final int[] starts;
  private final int[] from;
  private final int[] to;
  private final IntArrayList pieceStarts = new IntArrayList();
  private int slotCount;

  private PathCover(Digraph dag, int slots, int[] starts) {
    this.dag = dag;
    this.line = new int[slots];
    this.starts = starts;
    this.from = new int[starts[dag.vertexCount()]];
    this.to = new int[from.length];
  }

  /** Covers a graph whose components are dipaths or unoriented dipaths. */
  public static Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    if (!ForestClass.of(dag).isPath()) {
      throw refusal(dag);
    }
    int n = dag.vertexCount();
    int slots = 0;
    int[] starts = new int[n + 1];
    for (int vertex = 0; vertex < n; vertex++) {
      slots += Math.max(1, dag.out().degree(vertex));
      starts[vertex + 1] = starts[vertex] + Math.max(1, dag.in().degree(vertex));
    }
    ForestCover.checkBudget((long) slots + starts[n], maxEntries);
    return new PathCover(dag, slots, starts).build();
  }

  private Cover build() {
    Adjacency out = dag.out();
    for (int source = 0; source < dag.vertexCount(); source++) {
      if (dag.in().degree(source) > 0) {
        continue;
      }
      startPiece(source);
      addInterval(starts[source]);
      for (int arc = out.start(source); arc < out.end(source); arc++) {
        if (arc > out.start(source)) {
          startPiece(source);
        }
        followRun(out.get(arc));
      }
    }
    return Cover.order(
        line, pieceStarts.toIntArray(), new Intervals(starts, from, to, null), false);
  }

  private void startPiece(int source) {
    pieceStarts.add(slotCount);
    line[slotCount++] = source;
  }

  private void followRun(int vertex) {
    Adjacency out = dag.out();
    for (; out.degree(vertex) > 0; vertex = out.get(out.start(vertex))) {
      line[slotCount++] = vertex;
      addInterval(starts[vertex]);
    }
    boolean endsEarlierRun = to[starts[vertex]] > 0;
    if (endsEarlierRun) {
      addInterval(starts[vertex] + 1);
    } else {
      line[slotCount++] = vertex;
      addInterval(starts[vertex]);
    }
  }

  /** Sets an interval to the current piece so far. */
  private void addInterval(int interval) {
    from[interval] = pieceStarts.topInt();
    to[interval] = slotCount;
  }

  private static CoverRefusal refusal(Digraph dag) {
    int branch = ForestClass.firstBranch(dag);
    if (branch < 0) {
      return UndirectedCycle.refusal(dag);
    }
    Adjacency out = dag.out();
    int[] witnesses = {branch, 0, 0, 0};
    for (int i = 0; i < 3; i++) {
      witnesses[i + 1] =
          i < out.degree(branch)
              ? out.get(out.start(branch) + i)
              : dag.in().get(dag.in().start(branch) + i - out.degree(branch));
    }
    return new CoverRefusal("it branches at {0}, which is next to {1}, {2} and {3}", witnesses);
  }
}
