package io.joinreach.core.query;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.join.Counter;
import io.joinreach.core.join.Listing;
import io.joinreach.core.join.Plan;
import io.joinreach.core.kernel.Probe;
import io.joinreach.core.kernel.Search;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lists an answer in the order of a ranking.
 *
 * <p>Each vertex has a <em>rank</em>: its slot in the ranking's line, counted from whichever end
 * comes first, or for an unranked vertex its id after all slots. How many results the caller wants
 * is not known, so there are three {@link Stage}s, each cheaper to begin and dearer to continue
 * than the next. Each gives way when it has cost as much as the next would. All give the same
 * order, so a position is only a rank.
 */
final class Ordering implements Listing {
  private enum Stage {
    /** Tests the ranking's vertices one by one, which is best while many of them pass. */
    WALK,
    /** Asks a {@link Counter} for each next result, in O(log n) time. */
    DESCEND,
    /** Lists all that remains in any order, and then sorts it. */
    GATHER,
    EMIT
  }

  /** The cost of one result of {@link Stage#DESCEND}, in vertices tested. */
  private static final int DESCENT_COST = 64;

  /** The cost of sorting any answer, however small, in vertices tested. */
  private static final int SMALL_ANSWER = 64;

  private final Plan plan;
  private final List<Counter> counters;
  private final int vertexCount;
  private final Probe probe = new Probe();
  private final RankBuffer gathered = new RankBuffer();
  private final int[] scratch = new int[1024];

  /** Two for each counter: ascending, then descending. */
  private final Search[] descents;

  private VertexSet answer;
  private StoredCover cover;

  /** The one interval of the ranking that holds the answer, if there is one. */
  private @Nullable Selection ranked;

  private int gatheredAtOnce;
  private int graph;
  private boolean backward;
  private int slotCount;
  private Stage stage = Stage.EMIT;
  private int next;
  private int end;
  private long budget;
  private long walkCredit;
  private @Nullable Search descent;
  private @Nullable Selection descended;
  private long steps;

  Ordering(Plan plan, int vertexCount, VertexSet first) {
    this.plan = plan;
    this.vertexCount = vertexCount;
    answer = first;
    cover = plan.covers().getFirst();
    counters = plan.counters();
    descents = new Search[2 * counters.size()];
    for (int i = 0; i < counters.size(); i++) {
      descents[2 * i] = counters.get(i).kernel().newSearch();
      descents[2 * i + 1] = counters.get(i).kernel().newDescendingSearch();
    }
  }

  /** Starts to list by a ranking, from the start of its line or {@code fromEnd}. */
  void start(VertexSet set, int ranking, boolean fromEnd, int stride) {
    gatheredAtOnce = Math.min(stride, scratch.length);
    answer = set;
    cover = plan.covers().get(ranking);
    graph = ranking;
    backward = fromEnd;
    slotCount = cover.slotCount();
    Selection own = set.within(cover);
    ranked = own != null && own.intervalCount() == 1 ? own : null;
    if (own != null) {
      boolean empty = own.intervalCount() == 0;
      int from = empty ? 0 : Selection.from(own.interval(own.first()));
      int to = empty ? 0 : Selection.to(own.interval(own.end() - 1));
      next = backward ? slotCount - to : from;
      end = next + to - from;
    } else {
      next = 0;
      end = slotCount + (slotCount < vertexCount ? vertexCount : 0);
    }
    budget = (long) answer.sizeBound() - SMALL_ANSWER;
    walkCredit = 4L * DESCENT_COST;
    descent = null;
    stage = Stage.WALK;
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    if (done()) {
      return 0;
    }
    if (stage == Stage.WALK || stage == Stage.DESCEND) {
      if (budget <= 0) {
        answer.start();
        gathered.reset(end);
        stage = Stage.GATHER;
      } else if (stage == Stage.WALK && walkCredit <= 0) {
        tryToDescend();
      }
    }
    return switch (stage) {
      case WALK -> walk(out, offset, limit);
      case DESCEND -> descend(out, offset, limit);
      case GATHER -> gather() ? emit(out, offset, limit) : 0;
      case EMIT -> emit(out, offset, limit);
    };
  }

  @Override
  public boolean done() {
    return next >= end;
  }

  @Override
  public void save(ByteBuffer out) {
    out.putInt(next);
  }

  @Override
  public void restore(ByteBuffer in) {
    next = Listing.within(in.getInt(), next, end);
  }

  @Override
  public long steps() {
    long total = steps;
    for (Search search : descents) {
      total += search.steps();
    }
    return total;
  }

  /** Lets go of the set that was listed, which may be large, for one that is kept anyway. */
  void forget(VertexSet kept) {
    answer = kept;
    ranked = null;
    descended = null;
  }

  long heapBytes() {
    return gathered.heapBytes() + (long) Integer.BYTES * scratch.length;
  }

  private int walk(int[] out, int offset, int limit) {
    int count = (int) Math.min(Math.min(limit, end - next), Math.min(budget, walkCredit));
    int candidates = 0;
    for (int rank = next; rank < next + count; rank++) {
      int vertex = vertexOf(rank);
      out[offset + candidates] = vertex;
      candidates += rank < slotCount || cover.source(vertex) == NONE ? 1 : 0;
    }
    next += count;
    steps += count;
    int found = answer.retainGiven(out, offset, candidates, ranked, null);
    budget -= count;
    walkCredit += (long) found * DESCENT_COST - count;
    return found;
  }

  /** Looks for a counter between the ranking and a graph whose selection is one interval. */
  private void tryToDescend() {
    walkCredit = Integer.MAX_VALUE;
    for (int i = 0; i < counters.size() && next < slotCount; i++) {
      Counter counter = counters.get(i);
      Selection other = answer.within(plan.covers().get(counter.x()));
      if (counter.y() == graph && other != null && other.intervalCount() == 1) {
        int rankedEnd = Math.min(end, slotCount);
        probe.xFrom = Selection.from(other.interval(other.first()));
        probe.xTo = Selection.to(other.interval(other.first()));
        probe.yFrom = backward ? slotCount - rankedEnd : next;
        probe.yTo = backward ? slotCount - next : rankedEnd;
        descent = descents[2 * i + (backward ? 1 : 0)];
        descent.start(probe);
        descended = other;
        stage = Stage.DESCEND;
        return;
      }
    }
  }

  private int descend(int[] out, int offset, int limit) {
    Search search = Objects.requireNonNull(descent);
    int count = search.fill(out, offset, (int) Math.min(limit, budget / DESCENT_COST + 1));
    for (int i = offset; i < offset + count; i++) {
      next = mirrored(out[i]) + 1;
      out[i] = cover.line().get(out[i]);
    }
    if (search.done()) {
      next = Math.min(end, slotCount);
      stage = Stage.WALK;
    }
    budget -= (long) count * DESCENT_COST;
    return answer.retainGiven(out, offset, count, ranked, descended);
  }

  /** Gathers some more, and tells whether that was all. */
  private boolean gather() {
    int count = answer.done() ? 0 : answer.fill(scratch, 0, gatheredAtOnce);
    for (int i = 0; i < count; i++) {
      int slot = cover.source(scratch[i]);
      int rank = slot == NONE ? slotCount + scratch[i] : mirrored(slot);
      if (rank >= next) {
        gathered.add(rank);
      }
    }
    steps += count;
    if (answer.done()) {
      gathered.sort();
      stage = Stage.EMIT;
    }
    return stage == Stage.EMIT;
  }

  private int emit(int[] out, int offset, int limit) {
    int count = gathered.take(out, offset, limit);
    for (int i = offset; i < offset + count; i++) {
      next = out[i] + 1;
      out[i] = vertexOf(out[i]);
    }
    if (gathered.isEmpty()) {
      next = end;
    }
    return count;
  }

  private int vertexOf(int rank) {
    return rank < slotCount ? cover.line().get(mirrored(rank)) : rank - slotCount;
  }

  /** Turns a slot into its rank, and back. */
  private int mirrored(int slotOrRank) {
    return backward ? slotCount - 1 - slotOrRank : slotOrRank;
  }
}
