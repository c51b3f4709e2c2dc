package io.joinreach.core.operator;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.Union;
import org.jspecify.annotations.Nullable;

/** {@code first(r, S)} and {@code last(r, S)} in a ranking, by one pass over the members. */
public final class BestScoreOperator extends Operator {
  private final StoredGraph ranking;
  private final Operator source;

  /** Turns a level into a number that is least for the best. */
  private final int sign;

  private final GatheredSet best;

  /** These reach no other member and none reaches them, so all stay. */
  private final GatheredSet unranked;

  private final Union both = new Union();
  private boolean started;
  private int least;

  /** Members that lie {@code beyond} another are dropped. */
  public BestScoreOperator(
      Workbench bench, StoredGraph ranking, Direction beyond, Operator source) {
    super(bench);
    this.ranking = ranking;
    this.source = source;
    sign = beyond == Direction.SUCCESSORS ? 1 : -1;
    best = new GatheredSet(bench.index.vertexCount());
    unranked = new GatheredSet(bench.index.vertexCount());
  }

  @Override
  public long heapBytes() {
    return best.heapBytes() + unranked.heapBytes();
  }

  @Override
  void begin() {
    started = false;
    least = Integer.MAX_VALUE;
    best.clear();
    unranked.clear();
  }

  @Override
  @Nullable VertexSet advance() {
    VertexSet members = source.evaluate();
    if (members == null) {
      return null;
    }
    if (!started) {
      started = true;
      members.start();
    }
    while (!members.done()) {
      int count = bench.read(members);
      for (int i = 0; i < count; i++) {
        consider(bench.chunk[i]);
      }
      if (bench.spend(count)) {
        return null;
      }
    }
    return both.clear().add(best).add(unranked).simplest();
  }

  private void consider(int vertex) {
    int level = ranking.level(vertex);
    if (level < 0) {
      unranked.add(vertex);
    } else if (sign * level < least) {
      least = sign * level;
      best.set(vertex);
    } else if (sign * level == least) {
      best.add(vertex);
    }
  }
}
