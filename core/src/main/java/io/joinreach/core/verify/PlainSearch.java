package io.joinreach.core.verify;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.StoredGraph;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/** Reachability in one stored graph and one direction, using nothing but its arcs or levels. */
sealed interface PlainSearch {
  /** The predecessors or successors of a vertex, itself included. */
  BitSet answer(int target);

  /** A vertex whose answer includes that of this one. Such steps find the large answers. */
  int widen(int vertex, Random random);

  static PlainSearch of(StoredGraph graph, int vertexCount, Direction direction) {
    if (graph.isRanking()) {
      return new ByLevels(graph, vertexCount, direction == Direction.PREDECESSORS ? 1 : -1);
    }
    StoredGraph.Arcs arcs = graph.arcs();
    Neighbours out = new Neighbours(arcs::start, arcs::head);
    Neighbours in = out.transposed(vertexCount);
    int[] stack = new int[vertexCount];
    return direction == Direction.PREDECESSORS
        ? new ByArcs(in, out, stack)
        : new ByArcs(out, in, stack);
  }

  /** A ranking. {@code sign} is 1 if lower levels answer, and -1 if higher ones do. */
  record ByLevels(StoredGraph ranking, int vertexCount, int sign) implements PlainSearch {
    @Override
    public BitSet answer(int target) {
      BitSet answer = new BitSet(vertexCount);
      answer.set(target);
      int limit = ranking.level(target);
      for (int vertex = 0; limit >= 0 && vertex < vertexCount; vertex++) {
        int level = ranking.level(vertex);
        if (level >= 0 && sign * level <= sign * limit) {
          answer.set(vertex);
        }
      }
      return answer;
    }

    @Override
    public int widen(int vertex, Random random) {
      return vertex;
    }
  }

  /** A graph. */
  final class ByArcs implements PlainSearch {
    private final Neighbours towardsAnswer;
    private final Neighbours away;
    private final int[] stack;

    private ByArcs(Neighbours towardsAnswer, Neighbours away, int[] stack) {
      this.towardsAnswer = towardsAnswer;
      this.away = away;
      this.stack = stack;
    }

    @Override
    public BitSet answer(int target) {
      BitSet seen = new BitSet(stack.length);
      seen.set(target);
      stack[0] = target;
      for (int size = 1; size > 0; ) {
        int vertex = stack[--size];
        for (int arc = towardsAnswer.start(vertex); arc < towardsAnswer.end(vertex); arc++) {
          int next = towardsAnswer.get(arc);
          if (!seen.get(next)) {
            seen.set(next);
            stack[size++] = next;
          }
        }
      }
      return seen;
    }

    @Override
    public int widen(int vertex, Random random) {
      int start = away.start(vertex);
      int end = away.end(vertex);
      return start == end ? vertex : away.get(random.nextInt(start, end));
    }
  }

  /** Adjacency lists, mapped or on the heap. */
  record Neighbours(IntUnaryOperator starts, IntUnaryOperator vertices) {
    int start(int vertex) {
      return starts.applyAsInt(vertex);
    }

    int end(int vertex) {
      return start(vertex + 1);
    }

    int get(int arc) {
      return vertices.applyAsInt(arc);
    }

    Neighbours transposed(int vertexCount) {
      int[] tails = new int[start(vertexCount)];
      int[] firsts = new int[vertexCount + 1];
      for (int arc = 0; arc < tails.length; arc++) {
        firsts[get(arc)]++;
      }
      for (int vertex = 0; vertex < vertexCount; vertex++) {
        firsts[vertex + 1] += firsts[vertex];
      }
      for (int tail = 0; tail < vertexCount; tail++) {
        for (int arc = start(tail); arc < end(tail); arc++) {
          tails[--firsts[get(arc)]] = tail;
        }
      }
      return new Neighbours(vertex -> firsts[vertex], arc -> tails[arc]);
    }
  }
}
