package io.joinreach.indexer.cover.lattice;

import static io.joinreach.indexer.cover.Cover.NONE;

import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.function.IntPredicate;

/**
 * Finds the <em>meet</em>, or greatest common predecessor, of one vertex with every other in one
 * pass over the arcs, or else a pair that has common predecessors but no greatest.
 */
final class Meets {
  /** A test of whether one vertex reaches another. */
  interface Reachability {
    boolean reaches(int source, int target);
  }

  private final Adjacency in;
  private final int[] order;
  private final int[] position;
  private final int[] meet;

  Meets(Digraph dag, int[] topologicalOrder) {
    in = dag.in();
    order = topologicalOrder;
    position = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      position[order[i]] = i;
    }
    meet = new int[order.length];
  }

  /**
   * Finds those meets with {@code top} that lie in {@code within}.
   *
   * @param within predecessors of {@code top}, among them every one that any of them reaches
   * @param reachability is asked only about vertices within
   */
  void findWith(int top, IntPredicate within, Reachability reachability) throws CoverRefusal {
    for (int v : order) {
      if (within.test(v)) {
        meet[v] = v;
        continue;
      }
      int latest = latestMeetOfNeighbours(v);
      for (int arc = in.start(v); latest != NONE && arc < in.end(v); arc++) {
        int other = meet[in.get(arc)];
        if (other != NONE && other != latest && !reachability.reaches(other, latest)) {
          throw new CoverRefusal(
              "the graph is no lattice: {0} and {1} have no greatest common predecessor, since"
                  + " {2} and {3} both reach both and no common predecessor follows those two",
              top, v, other, latest);
        }
      }
      meet[v] = latest;
    }
  }

  private int latestMeetOfNeighbours(int v) {
    int latest = NONE;
    for (int arc = in.start(v); arc < in.end(v); arc++) {
      int candidate = meet[in.get(arc)];
      if (candidate != NONE && (latest == NONE || position[candidate] > position[latest])) {
        latest = candidate;
      }
    }
    return latest;
  }

  /** The meet that the last {@link #findWith} found for a vertex, or {@code NONE}. */
  int of(int vertex) {
    return meet[vertex];
  }

  /** A vertex's place in the topological order. */
  int position(int vertex) {
    return position[vertex];
  }
}
