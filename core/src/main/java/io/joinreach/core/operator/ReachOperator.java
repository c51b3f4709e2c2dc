package io.joinreach.core.operator;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.SlotUnion;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.Line;
import io.joinreach.core.set.LineSet;
import io.joinreach.core.set.Union;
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

  /** The largest of so many members soon cover most others, which then cost one bit test each. */
  private static final int BATCH = 32;

  /** Adding a member in so many steps is quicker than sorting it. */
  private static final int CHEAP_STEPS = 4;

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
  private final long[] waiting = new long[BATCH];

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
    if (!started) {
      started = true;
      members.start();
      bench.beginUnion(line.cover());
      absent.clear();
      waitingCount = 0;
    }
    SlotUnion union = bench.union();
    while (waitingCount > 0 || !members.done()) {
      long steps =
          waitingCount > 0 ? add((int) waiting[--waitingCount], union) : lineUp(members, union);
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
   * Takes a batch of members. Those that the union lacks are added at once if that is cheap, and
   * otherwise wait, sorted by size. Returns the steps.
   */
  private long lineUp(VertexSet members, SlotUnion union) {
    int[] batch = bench.chunk;
    int lacking = union.keepOutsiders(batch, bench.read(members, BATCH));
    for (int i = 0; i < lacking; i++) {
      int slot = line.cover().source(batch[i]);
      if (slot == NONE) {
        absent.add(batch[i]);
        continue;
      }
      member.select(batch[i]);
      if (memberSteps() <= CHEAP_STEPS) {
        union.add(member);
      } else {
        waiting[waitingCount++] = (long) member.size() << Integer.SIZE | slot;
      }
    }
    SlotUnion.sortFew(waiting, waitingCount);
    return (long) TERM_STEPS * lacking;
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
