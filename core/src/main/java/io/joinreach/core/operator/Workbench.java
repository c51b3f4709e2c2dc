package io.joinreach.core.operator;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.cover.SlotUnion;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.PairCheck;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the operators of one expression share: the round that they are in, the pace of the work, and
 * buffers. Only one operator is at work at a time, and it goes on after a pause before any other
 * does. For one thread.
 */
public final class Workbench {
  /** The steps between two looks at the clock. Each takes a few nanoseconds. */
  private static final int QUANTUM = 1 << 13;

  private static final int CHUNK = 1024;
  private static final int TESTS_AT_ONCE = 1 << 15;
  private static final int LEAST_STRIDE = 4;

  final Index index;
  final int[] chunk = new int[CHUNK];
  final IntervalList left = new IntervalList();
  final IntervalList right = new IntervalList();

  /** Each question is a new round, in which operators forget what they found in the last. */
  long round;

  private Pace pace = Pace.UNHURRIED;

  private final int[] one = new int[1];
  private @Nullable SlotUnion union;
  private @Nullable PairCheck pairs;
  private int stride = Integer.MAX_VALUE;
  private long credit;

  public Workbench(Index index) {
    this.index = index;
  }

  /** Notes how many operators the expression has. A candidate may be tested by each. */
  public void serve(int operators) {
    boolean isWide = operators > TESTS_AT_ONCE / CHUNK;
    stride = isWide ? Math.max(LEAST_STRIDE, TESTS_AT_ONCE / operators) : Integer.MAX_VALUE;
  }

  /** The most candidates of a set that may be listed between two looks at the clock. */
  public int stride() {
    return stride;
  }

  public void nextRound() {
    round++;
    credit = QUANTUM;
  }

  public void keepPace(Pace wanted) {
    pace = wanted;
  }

  /** Notes work that was done, and tells whether to pause. */
  boolean spend(long steps) {
    credit -= steps;
    if (credit > 0) {
      return false;
    }
    credit = QUANTUM;
    return pace.isSpent();
  }

  /** Notes work that was done where no pause can follow at once. */
  void charge(long steps) {
    credit -= steps;
  }

  /** Announces a search of a whole graph, which cannot be cut up. */
  void searchWholeGraph() {
    pace.mayTakeLong();
    credit = 0;
  }

  /** Lists more of a set into {@link #chunk}, and returns how many. */
  int read(VertexSet set) {
    return read(set, CHUNK);
  }

  int read(VertexSet set, int most) {
    int limit = Math.min(most, stride);
    credit -= limit == stride ? QUANTUM : Math.min(limit, set.sizeBound());
    return set.fill(chunk, 0, limit);
  }

  /** Lists the whole of a small set into {@link #chunk}, and returns how many. */
  int readAll(VertexSet small) {
    int count = 0;
    for (small.start(); !small.done(); ) {
      count += small.fill(chunk, count, CHUNK - count);
    }
    return count;
  }

  /** Adds the rest of a set that has been started to another, and tells whether that is done. */
  boolean gather(VertexSet set, GatheredSet out) {
    while (!set.done()) {
      int count = read(set);
      out.addAll(chunk, count);
      if (spend(count)) {
        return false;
      }
    }
    return true;
  }

  boolean contains(VertexSet set, int vertex) {
    one[0] = vertex;
    return set.retain(one, 0, 1) == 1;
  }

  /** Whether a vertex lies in a direction from a target, by a pair check. */
  private boolean lies(int graph, int vertex, Direction direction, int target) {
    if (pairs == null) {
      pairs = new PairCheck(index);
    }
    return direction == Direction.PREDECESSORS
        ? pairs.reaches(graph, vertex, target)
        : pairs.reaches(graph, target, vertex);
  }

  /** Likewise, from any member of a small set. */
  boolean liesFromAny(int graph, int vertex, Direction direction, VertexSet small) {
    if (small instanceof GatheredSet given && given.size() == 1) {
      return lies(graph, vertex, direction, given.get(0));
    }
    int count = readAll(small);
    credit -= (long) Operator.TERM_STEPS * count;
    for (int i = 0; i < count; i++) {
      if (lies(graph, vertex, direction, chunk[i])) {
        return true;
      }
    }
    return false;
  }

  /** Empties the {@link #union}, and moves it to a line. */
  SlotUnion beginUnion(StoredCover line) {
    if (union == null) {
      union = new SlotUnion(line);
    }
    union.reset(line);
    return union;
  }

  SlotUnion union() {
    return Objects.requireNonNull(union);
  }

  public long heapBytes() {
    return (long) Integer.BYTES * CHUNK
        + left.heapBytes()
        + right.heapBytes()
        + (union == null ? 0 : union.heapBytes())
        + (pairs == null ? 0 : pairs.heapBytes());
  }
}
