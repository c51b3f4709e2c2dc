package io.joinreach.indexer.testing;

import io.joinreach.core.query.Direction;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What each term of the language means, by brute force and straight from its definition. */
public final class SetOracle {
  private record Key(Direction direction, int graph, int target) {}

  private final TestJoin join;
  private final Map<Key, BitSet> known = new HashMap<>();

  public SetOracle(TestJoin join) {
    this.join = join;
  }

  public BitSet where(IntPredicate holds) {
    BitSet set = new BitSet();
    IntStream.range(0, join.vertexCount()).filter(holds).forEach(set::set);
    return set;
  }

  public BitSet reach(Direction direction, int graph, BitSet members) {
    BitSet reached = new BitSet();
    members.stream().forEach(member -> reached.or(related(direction, graph, member)));
    return reached;
  }

  public BitSet within(Direction direction, int graph, BitSet members, int depth) {
    BitSet reached = members;
    for (int step = 0; step < depth; step++) {
      BitSet before = reached;
      BitSet after = (BitSet) before.clone();
      Graphs.forEachArc(
          join.digraph(graph),
          (tail, head) -> {
            if (before.get(direction == Direction.SUCCESSORS ? tail : head)) {
              after.set(direction == Direction.SUCCESSORS ? head : tail);
            }
          });
      if (after.equals(before)) {
        break;
      }
      reached = after;
    }
    return reached;
  }

  public BitSet joined(Direction direction, BitSet targets) {
    BitSet union = new BitSet();
    for (int target : targets.stream().toArray()) {
      BitSet inAll = where(_ -> true);
      for (int graph = 0; graph < join.graphCount(); graph++) {
        inAll.and(related(direction, graph, target));
      }
      union.or(inAll);
    }
    return union;
  }

  /** The members that lie {@code beyond} no other, unless that one lies beyond them too. */
  public BitSet extremes(Direction beyond, int graph, BitSet members) {
    Direction back = beyond == Direction.SUCCESSORS ? Direction.PREDECESSORS : Direction.SUCCESSORS;
    BitSet extremes = new BitSet();
    for (int member : members.stream().toArray()) {
      BitSet rivals = (BitSet) related(back, graph, member).clone();
      rivals.andNot(related(beyond, graph, member));
      extremes.set(member, !rivals.intersects(members));
    }
    return extremes;
  }

  /** The ranked vertices whose score, as the index holds it, compares so with a bound. */
  public BitSet test(int ranking, String comparison, int bound) {
    int[] scores = join.scores(ranking);
    return where(vertex -> {
      int order =
          Integer.compare(join.isReversed(ranking) ? -scores[vertex] : scores[vertex], bound);
      return scores[vertex] >= 0 && comparison.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    });
  }

  private BitSet related(Direction direction, int graph, int target) {
    return known.computeIfAbsent(
        new Key(direction, graph, target), _ -> join.related(direction, graph, target));
  }
}
