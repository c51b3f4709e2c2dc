package io.joinreach.benchmarks.contender;

import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.benchmarks.workload.RankingSide;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * JGraphT's breadth-first iterator. Rankings filter the result by score, so the join must have a
 * graph.
 */
public final class JGraphTSearch implements Contender {
  private final Workload workload;
  private final List<Side> sides;
  private final Map<Side, Graph<Integer, DefaultEdge>> graphs = new HashMap<>();

  public JGraphTSearch(Workload workload) {
    this.workload = workload;
    sides = workload.sides();
    for (Side side : sides) {
      if (side instanceof GraphSide graph) {
        graphs.put(side, copy(graph));
      }
    }
  }

  /** Whether the join begins with a graph to search. */
  public static boolean applies(Workload workload) {
    return workload.sides().getFirst() instanceof GraphSide;
  }

  @Override
  public int answer(int query, int[] out) {
    int count = 0;
    for (var found = search(0, workload.target(query, 0)); found.hasNext(); ) {
      out[count++] = found.next();
    }
    for (int side = 1; side < sides.size(); side++) {
      count = filter(side, workload.target(query, side), out, count);
    }
    return count;
  }

  private int filter(int side, int target, int[] out, int count) {
    if (sides.get(side) instanceof RankingSide ranking) {
      return TunedSearch.keepRanked(ranking, target, out, count);
    }
    BitSet reached = new BitSet();
    search(side, target).forEachRemaining(reached::set);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (reached.get(out[i])) {
        out[kept++] = out[i];
      }
    }
    return kept;
  }

  private BreadthFirstIterator<Integer, DefaultEdge> search(int side, int target) {
    return new BreadthFirstIterator<>(graphs.get(sides.get(side)), target);
  }

  private static Graph<Integer, DefaultEdge> copy(GraphSide graph) {
    Graph<Integer, DefaultEdge> copy = new DirectedPseudograph<>(DefaultEdge.class);
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      copy.addVertex(vertex);
    }
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      for (int arc = graph.starts()[vertex]; arc < graph.starts()[vertex + 1]; arc++) {
        copy.addEdge(vertex, graph.neighbours()[arc]);
      }
    }
    return copy;
  }
}
