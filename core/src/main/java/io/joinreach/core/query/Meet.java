package io.joinreach.core.query;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.join.Counter;
import io.joinreach.core.join.IdRange;
import io.joinreach.core.join.Join;
import io.joinreach.core.join.JoinListing;
import io.joinreach.core.join.Listing;
import io.joinreach.core.join.Plan;
import io.joinreach.core.join.Walk;
import io.joinreach.core.kernel.Probe;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The listed vertices that the current {@link Targets} have in common, in no particular order.
 *
 * <p>The size of each selection is known before anything is listed, so each query takes the cheaper
 * of two ways to its candidates: a join's kernels, or a walk along the smallest selection. The
 * graphs that had no part in that then filter them. The choice depends on the query alone.
 */
public final class Meet implements VertexSet {
  /** A count takes no more pairs of intervals than this, so that it is always quick. */
  private static final int MAX_COUNTED_PAIRS = 2048;

  private final Targets targets;
  private final int listedCount;
  private final boolean allListed;
  private final IdRange ids = new IdRange();
  private final Walk[] walks;
  private final Join[] joins;
  private final JoinListing[] joinListings;
  private final Counter[] counters;
  private final Probe probe = new Probe();

  /** Every listing: the walks by graph, then the joins, then the ids. */
  private final Listing[] listings;

  private int chosen;
  private int x;
  private int y;
  private int z;
  private long countingSteps;

  /** An empty meet of one direction, for {@link #include}. */
  public Meet(Index index, Direction direction) {
    Plan plan = index.plan(direction);
    this(plan, new Targets(plan, index.vertexCount(), index.listedCount()));
  }

  Meet(Plan plan, Targets targets) {
    this.targets = targets;
    listedCount = targets.listedCount;
    allListed = listedCount == targets.vertexCount;
    walks = new Walk[plan.covers().size()];
    joins = plan.joins().toArray(new Join[0]);
    joinListings = new JoinListing[joins.length];
    counters = plan.counters().toArray(new Counter[0]);
    listings = new Listing[walks.length + joins.length + 1];
    for (int graph = 0; graph < walks.length; graph++) {
      walks[graph] = new Walk(targets.selections[graph]);
      listings[graph] = walks[graph];
    }
    for (int i = 0; i < joins.length; i++) {
      joinListings[i] = JoinListing.of(joins[i], targets.selections);
      listings[walks.length + i] = joinListings[i];
    }
    listings[listings.length - 1] = ids;
  }

  /** Leaves every graph out. */
  public void clear() {
    targets.clear();
  }

  /** Narrows a graph that is left out to a selection on its line, which must stay as it is. */
  public void include(int graph, Selection selection) {
    targets.include(graph, selection);
  }

  public long heapBytes() {
    return targets.heapBytes();
  }

  @Override
  public void start() {
    if (targets.absent != NONE) {
      startIds(targets.absent, targets.absent + 1);
    } else if (targets.activeCount == 0) {
      startIds(0, listedCount);
    } else if (hasProbesForWholeQuery()) {
      startJoin(0);
    } else {
      startCheapest();
    }
  }

  @Override
  public int sizeBound() {
    if (targets.absent != NONE) {
      return 1;
    }
    return targets.activeCount == 0 ? listedCount : size(smallestGraph());
  }

  @Override
  public long countQuickly() {
    long matches = -1;
    if (targets.activeCount == 0) {
      matches = listedCount;
    } else if (targets.absent != NONE) {
      return -1;
    } else if (targets.activeCount == 1) {
      Selection only = targets.selections[targets.active[0]];
      matches = allListed && !only.needsSifting() ? only.size() : -1;
    } else if (targets.activeCount == 2) {
      matches = countPair();
    }
    return matches < 0 ? -1 : matches - targets.excludedMatches();
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    // Separate calls, so that each has one receiver and is inlined.
    int candidates;
    if (chosen < walks.length) {
      candidates = walks[chosen].fill(out, offset, limit);
    } else if (chosen < listings.length - 1) {
      candidates = joinListings[chosen - walks.length].fill(out, offset, limit);
    } else {
      candidates = ids.fill(out, offset, limit);
    }
    return targets.retain(out, offset, candidates, x, y, z);
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    return targets.retain(vertices, offset, count, NONE, NONE, NONE);
  }

  @Override
  public int retainGiven(
      int[] vertices, int offset, int count, @Nullable Selection one, @Nullable Selection other) {
    return targets.retain(vertices, offset, count, graphOf(one), graphOf(other), NONE);
  }

  @Override
  public @Nullable Selection within(StoredCover cover) {
    for (int i = 0; i < targets.activeCount && targets.absent == NONE; i++) {
      Selection selection = targets.selections[targets.active[i]];
      if (selection.cover() == cover) {
        return selection;
      }
    }
    return null;
  }

  @Override
  public boolean done() {
    if (chosen < walks.length) {
      return walks[chosen].done();
    }
    return chosen < listings.length - 1 ? joinListings[chosen - walks.length].done() : ids.done();
  }

  /** Names the listing too: a release that would choose another must refuse, not misread. */
  @Override
  public void save(ByteBuffer out) {
    listings[chosen].save(out.putInt(chosen));
  }

  @Override
  public void restore(ByteBuffer in) {
    Listing.within(in.getInt(), chosen, chosen + 1);
    listings[chosen].restore(in);
  }

  @Override
  public long steps() {
    long steps = countingSteps;
    for (Listing listing : listings) {
      steps += listing.steps();
    }
    return steps;
  }

  private boolean hasProbesForWholeQuery() {
    return targets.common != NONE
        && joins.length > 0
        && joins[0].hasStoredProbes()
        && graphCount(joins[0]) == targets.activeCount;
  }

  private void startCheapest() {
    int smallest = smallestGraph();
    long leastCost = (long) size(smallest) + targets.selections[smallest].intervalCount();
    int best = NONE;
    for (int i = 0; i < joins.length; i++) {
      Join join = joins[i];
      if (join.leastCost() < leastCost && isActive(join) && join.takes(targets.selections)) {
        long cost = joinListings[i].cost() + filterCost(join);
        if (cost < leastCost) {
          leastCost = cost;
          best = i;
        }
      }
    }
    if (best != NONE) {
      startJoin(best);
    } else {
      choose(smallest, smallest, NONE, NONE);
      walks[smallest].start();
    }
  }

  /** What a join leaves to further graphs, guessing that it halves its smaller selection. */
  private long filterCost(Join join) {
    if (graphCount(join) == targets.activeCount) {
      return 0;
    }
    return Math.min(size(join.x()), size(join.y())) / 2;
  }

  private void startJoin(int number) {
    Join join = joins[number];
    choose(walks.length + number, join.x(), join.y(), join.z());
    joinListings[number].start(targets.common);
  }

  private void startIds(int from, int to) {
    choose(listings.length - 1, NONE, NONE, NONE);
    ids.start(from, to);
  }

  private void choose(int listing, int xGraph, int yGraph, int zGraph) {
    chosen = listing;
    x = xGraph;
    y = yGraph;
    z = zGraph;
  }

  private long countPair() {
    for (Counter counter : counters) {
      if (targets.isActive(counter.x()) && targets.isActive(counter.y())) {
        Selection xs = targets.selections[counter.x()];
        Selection ys = targets.selections[counter.y()];
        long pairs = (long) xs.intervalCount() * ys.intervalCount();
        if (pairs > MAX_COUNTED_PAIRS || pairs * Counter.PAIR_COST > sizeBound()) {
          return -1;
        }
        countingSteps += pairs * (Integer.SIZE - Integer.numberOfLeadingZeros(listedCount));
        return counter.count(xs, ys, probe);
      }
    }
    return -1;
  }

  private int smallestGraph() {
    int smallest = targets.active[0];
    for (int i = 1; i < targets.activeCount; i++) {
      smallest = size(targets.active[i]) < size(smallest) ? targets.active[i] : smallest;
    }
    return smallest;
  }

  private int graphOf(@Nullable Selection selection) {
    for (int graph = 0; graph < targets.selections.length; graph++) {
      if (targets.selections[graph] == selection) {
        return graph;
      }
    }
    return NONE;
  }

  private int size(int graph) {
    return targets.selections[graph].size();
  }

  private boolean isActive(Join join) {
    return targets.isActive(join.x())
        && targets.isActive(join.y())
        && (join.z() == NONE || targets.isActive(join.z()));
  }

  private static int graphCount(Join join) {
    return join.z() == NONE ? 2 : 3;
  }
}
