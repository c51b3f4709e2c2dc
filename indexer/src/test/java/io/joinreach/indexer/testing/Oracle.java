package io.joinreach.indexer.testing;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Reachability by plain search, which everything cleverer is checked against. */
public final class Oracle {
  private Oracle() {}

  public static BitSet predecessors(Digraph graph, int target) {
    BitSet seen = new BitSet();
    seen.set(target);
    Deque<Integer> open = new ArrayDeque<>(List.of(target));
    Adjacency in = graph.in();
    while (!open.isEmpty()) {
      int vertex = open.pop();
      for (int arc = in.start(vertex); arc < in.end(vertex); arc++) {
        if (!seen.get(in.get(arc))) {
          seen.set(in.get(arc));
          open.push(in.get(arc));
        }
      }
    }
    return seen;
  }

  public static BitSet successors(Digraph graph, int target) {
    return predecessors(graph.reversed(), target);
  }
}
