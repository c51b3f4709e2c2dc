package io.joinreach.benchmarks.contender;

import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.benchmarks.workload.RankingSide;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import java.util.stream.IntStream;

/**
 * Breadth-first search over int arrays, as one would write it with care and no index.
 *
 * <p>It allocates and clears nothing: marks are stamped with a counter, and a forest needs none.
 * The first graph gives the candidates, rankings filter them without branching, and the search of
 * each further graph stops once it has met them all. With rankings alone, the candidates are the
 * shortest sorted prefix. This is also the reference that every other contender is checked against.
 */
public final class TunedSearch implements Contender {
  private final Workload workload;
  private final Side[] sides;
  private final int[] graphs;
  private final int[] rankings;
  private final int[] marks;
  private final int[] queue;
  private int stamp;

  public TunedSearch(Workload workload) {
    this.workload = workload;
    sides = workload.sides().toArray(Side[]::new);
    graphs = IntStream.range(0, sides.length).filter(i -> sides[i] instanceof GraphSide).toArray();
    rankings =
        IntStream.range(0, sides.length).filter(i -> sides[i] instanceof RankingSide).toArray();
    marks = new int[workload.vertexCount()];
    queue = new int[workload.vertexCount()];
  }

  @Override
  public int answer(int query, int[] out) {
    int first = graphs.length > 0 ? graphs[0] : shortestRanking(query);
    int count = closure(first, workload.target(query, first), out);
    for (int ranking : rankings) {
      if (ranking != first) {
        count =
            keepRanked((RankingSide) sides[ranking], workload.target(query, ranking), out, count);
      }
    }
    for (int i = 1; i < graphs.length && count > 0; i++) {
      count =
          keepReached((GraphSide) sides[graphs[i]], workload.target(query, graphs[i]), out, count);
    }
    return count;
  }

  /** Writes the closure of a target in one graph or ranking, and returns its size. */
  public int closure(int side, int target, int[] out) {
    out[0] = target;
    return switch (sides[side]) {
      case GraphSide graph -> graph.isForest() ? walk(graph, out) : search(graph, out);
      case RankingSide ranking -> {
        System.arraycopy(ranking.sorted(), 0, out, 0, ranking.prefix(target));
        yield Math.max(1, ranking.prefix(target));
      }
    };
  }

  private int shortestRanking(int query) {
    int best = 0;
    int bestPrefix = Integer.MAX_VALUE;
    for (int ranking : rankings) {
      int prefix = ((RankingSide) sides[ranking]).prefix(workload.target(query, ranking));
      if (prefix < bestPrefix) {
        best = ranking;
        bestPrefix = prefix;
      }
    }
    return best;
  }

  /** Writes the closure of {@code out[0]} after it, and returns its size. */
  public static int walk(GraphSide forest, int[] out) {
    int[] starts = forest.starts();
    int[] neighbours = forest.neighbours();
    int count = 1;
    for (int head = 0; head < count; head++) {
      for (int arc = starts[out[head]], end = starts[out[head] + 1]; arc < end; arc++) {
        out[count++] = neighbours[arc];
      }
    }
    return count;
  }

  private int search(GraphSide graph, int[] out) {
    int[] starts = graph.starts();
    int[] neighbours = graph.neighbours();
    int seen = ++stamp;
    marks[out[0]] = seen;
    int count = 1;
    for (int head = 0; head < count; head++) {
      for (int arc = starts[out[head]], end = starts[out[head] + 1]; arc < end; arc++) {
        int next = neighbours[arc];
        if (marks[next] != seen) {
          marks[next] = seen;
          out[count++] = next;
        }
      }
    }
    return count;
  }

  static int keepRanked(RankingSide ranking, int target, int[] out, int count) {
    int[] keys = ranking.keys();
    int bound = ranking.bound(target);
    int kept = 0;
    if (bound < 0) {
      for (int i = 0; i < count; i++) {
        kept += out[i] == target ? 1 : 0;
      }
      out[0] = target;
      return kept;
    }
    for (int i = 0; i < count; i++) {
      int vertex = out[i];
      out[kept] = vertex;
      kept += (keys[vertex] - bound - 1) >>> (Integer.SIZE - 1);
    }
    return kept;
  }

  private int keepReached(GraphSide graph, int target, int[] out, int candidates) {
    int wanted = ++stamp;
    int seen = ++stamp;
    for (int i = 0; i < candidates; i++) {
      marks[out[i]] = wanted;
    }
    int[] starts = graph.starts();
    int[] neighbours = graph.neighbours();
    out[0] = target;
    int kept = marks[target] == wanted ? 1 : 0;
    marks[target] = seen;
    queue[0] = target;
    for (int head = 0, tail = 1; head < tail && kept < candidates; head++) {
      for (int arc = starts[queue[head]], end = starts[queue[head] + 1]; arc < end; arc++) {
        int next = neighbours[arc];
        int mark = marks[next];
        if (mark != seen) {
          marks[next] = seen;
          queue[tail++] = next;
          if (mark == wanted) {
            out[kept++] = next;
          }
        }
      }
    }
    return kept;
  }
}
