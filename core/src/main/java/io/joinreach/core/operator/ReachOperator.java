package io.joinreach.core.operator;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.SlotUnion;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.Line;
import io.joinreach.core.set.LineSet;
import io.joinreach.core.set.Union;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code pred(g, S)} and {@code succ(g, S)}.
 *
 * <p>For one member the cover has the answer. For more it is the union of their intervals, where a
 * member that lies in the union already adds nothing, so the largest go first. A cover whose
 * intervals cannot be merged leaves more than one member to a search of the arcs.
 */
public final class ReachOperator extends Operator {
  /** A test makes a pair check for each of up to this many members, and otherwise finds the set. */
  static final int MAX_CHECKED = 32;

  private static final int MAX_SORTED_AT_ONCE = 64;

  private final Line line;
  private final Operator source;
  private final LineSet result;
  private final Selection member;
  private final boolean checksSlowly;

  /** The members that the graph lacks, which have no slot. */
  private final GatheredSet absent;

  private final Union withAbsent = new Union();
  private final @Nullable ArcSearch search;

  /**
   * The slots of members that wait to be added, with their sizes in the high half. The last is
   * next.
   */
  private long[] waiting = {};

  private int waitingCount;
  private boolean started;

  public ReachOperator(Workbench bench, Line line, Operator source) {
    super(bench);
    this.line = line;
    this.source = source;
    result = new LineSet(line);
    member = result.selection();
    checksSlowly = bench.index.checksSlowly(line.graph());
    absent = new GatheredSet(bench.index.vertexCount());
    search = line.isRegular() ? null : new ArcSearch(bench, line.stored(), line.direction());
  }

  @Override
  public long heapBytes() {
    return result.heapBytes()
        + absent.heapBytes()
        + (long) Long.BYTES * waiting.length
        + (search == null ? 0 : search.reached.heapBytes());
  }

  @Override
  void begin() {
    started = false;
  }

  @Override
  @Nullable VertexSet advance() {
    VertexSet members = source.evaluate();
    if (members == null) {
      return null;
    }
    if (members instanceof GatheredSet given && given.size() == 1) {
      return ofOne(given.get(0), given);
    }
    if (members.sizeBound() <= 1) {
      return bench.readAll(members) == 0 ? members : ofOne(bench.chunk[0], members);
    }
    return search == null ? unite(members) : search(members, search);
  }

  @Override
  Verdict advanceTest(int vertex) {
    VertexSet members = source.evaluate();
    if (members == null) {
      return Verdict.PAUSED;
    }
    if (members.sizeBound() > (checksSlowly ? 1 : MAX_CHECKED)) {
      return super.advanceTest(vertex);
    }
    if (checksSlowly) {
      bench.searchWholeGraph();
    }
    return Verdict.of(bench.liesFromAny(line.graph(), vertex, line.direction(), members));
  }

  private VertexSet ofOne(int target, VertexSet alone) {
    if (line.cover().source(target) == NONE) {
      return alone;
    }
    if (line.cover().isLinked(target)) {
      bench.searchWholeGraph();
    }
    return result.select(target);
  }

  private @Nullable VertexSet search(VertexSet members, ArcSearch arcs) {
    if (!started) {
      started = true;
      members.start();
      arcs.reset(ArcSearch.ANY_DEPTH);
    }
    return bench.gather(members, arcs.reached) && arcs.advance() ? arcs.reached : null;
  }

  private @Nullable VertexSet unite(VertexSet members) {
    SlotUnion union = bench.union();
    if (!started) {
      started = true;
      members.start();
      union.reset(line.cover());
      absent.clear();
      waitingCount = 0;
    }
    while (waitingCount > 0 || !members.done()) {
      long steps =
          waitingCount > 0
              ? add((int) waiting[--waitingCount], union)
              : lineUp(bench.read(members), union);
      if (bench.spend(steps)) {
        return null;
      }
    }
    union.writeTo(result.intervals());
    bench.charge(result.intervals().count());
    result.adopt(true);
    return absent.size() == 0 ? result : withAbsent.clear().add(result).add(absent).simplest();
  }

  /**
   * Adds the members in the chunk that cost less to add than to sort, and sorts the others. Returns
   * the steps.
   */
  private long lineUp(int count, SlotUnion union) {
    if (waiting.length < count) {
      waiting = new long[Math.min(2 * count, bench.chunk.length)];
    }
    for (int i = 0; i < count; i++) {
      int vertex = bench.chunk[i];
      int slot = line.cover().source(vertex);
      if (slot == NONE) {
        absent.add(vertex);
      } else if (!union.surelyHas(slot)) {
        member.select(vertex);
        if (memberSteps() <= TERM_STEPS) {
          union.add(member);
        } else {
          waiting[waitingCount++] = (long) member.size() << Integer.SIZE | slot;
        }
      }
    }
    long steps = (long) TERM_STEPS * count;
    if (waitingCount > MAX_SORTED_AT_ONCE) {
      steps += sift(union);
    }
    if (waitingCount > 1) {
      Arrays.sort(waiting, 0, waitingCount);
    }
    return steps;
  }

  /** The largest member often reaches most of the others, which then need no sorting. */
  private long sift(SlotUnion union) {
    long largest = 0;
    for (int i = 0; i < waitingCount; i++) {
      largest = Math.max(largest, waiting[i]);
    }
    union.mark();
    long steps = add((int) largest, union);
    int kept = 0;
    for (int i = 0; i < waitingCount; i++) {
      waiting[kept] = waiting[i];
      kept += union.surelyHas((int) waiting[i]) ? 0 : 1;
    }
    waitingCount = kept;
    return steps;
  }

  private long add(int slot, SlotUnion union) {
    if (union.surelyHas(slot)) {
      return 1;
    }
    member.select(line.cover().line().get(slot));
    union.add(member);
    return memberSteps();
  }

  private int memberSteps() {
    return member.intervalCount() + member.size() / Long.SIZE;
  }
}
