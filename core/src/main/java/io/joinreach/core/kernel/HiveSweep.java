package io.joinreach.core.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the plane around n horizontal segments into the O(n) {@link Cells} of a hive graph.
 *
 * <p>Chazelle's hive graph ("Filtering search", 1986) gives each face O(1) upper neighbours, so
 * that a vertical line is followed in O(1) time a segment. Here a face holds dozens of segments in
 * place of one, which divides the cost of the links by as much. Three things hold for every cell:
 *
 * <ul>
 *   <li>it meets at most {@link #CAPACITY} segments;
 *   <li>a vertical line through it crosses at least {@link #MIN_CROSSED} of them, unless the line
 *       meets no other cell, so the matches pay for the scan;
 *   <li>it has at most {@link #MAX_LINKS} upper neighbours.
 * </ul>
 *
 * <p>A line sweeps from left to right, divided into slabs. When a slab would break a rule its cell
 * ends, and the segments that go on are dealt to new slabs that are far from breaking one, as in a
 * multiversion B-tree. Each segment's two ends therefore pay for O(1) list entries. Readers rely on
 * none of the constants. Takes O(n log n) time at worst.
 */
final class HiveSweep {
  static final int CAPACITY = 64;
  private static final int MIN_CROSSED = 6;
  private static final int MAX_LINKS = 8;

  /** A new slab starts with at least this many segments, and fewer than twice as many. */
  private static final int FRESH_SIZE = 16;

  /**
   * The cells of one sweep, numbered consecutively from {@code firstCell} in order of their start.
   *
   * @param tops for each of them, the highest rank that lies in or below it
   * @param bottoms those that have no cell below them, from left to right
   */
  record Hive(int firstCell, IntList tops, IntList bottoms) {}

  /** The part of the sweep line above the previous slab's top rank, up to its own. */
  private static final class Slab {
    final int top;
    final IntList ranks = new IntList(2 * FRESH_SIZE);
    final IntList links = new IntList(2);
    @Nullable Slab below;
    @Nullable Slab above;
    int cell = Cells.NONE;
    int crossed;
    boolean retired;

    /** Where the slab last changed, and how many ranks it had until then. */
    int changedAt = -1;

    int sizeBefore;

    Slab(int top) {
      this.top = top;
    }

    boolean breaksRule() {
      boolean alone = below == null && above == null;
      return ranks.size() > CAPACITY || (crossed < MIN_CROSSED && !alone);
    }

    void linkUpward() {
      if (above != null && (links.size() == 0 || links.get(links.size() - 1) != above.cell)) {
        links.add(above.cell);
      }
    }
  }

  /** Stands in for a retired slab, so that its lists can be collected. */
  private static final Slab RETIRED = new Slab(-1);

  private final int[] ids;
  private final int[] xTo;
  private final Cells.Writer cells;
  private final Hive hive;
  private final RankSet tops;

  /** Tops are at least FRESH_SIZE apart, so their quotients index this small table. */
  private final Slab[] slabs;

  private final List<Slab> changed = new ArrayList<>();
  private final List<Slab> fresh = new ArrayList<>();
  private final IntList survivors = new IntList();
  private int x;

  private HiveSweep(int[] ids, int[] xTo, Cells.Writer cells) {
    this.ids = ids;
    this.xTo = xTo;
    this.cells = cells;
    int ranks = Math.max(ids.length, 1);
    hive = new Hive(cells.size(), new IntList(), new IntList());
    tops = new RankSet(ranks);
    slabs = new Slab[Math.ceilDiv(ranks, FRESH_SIZE)];
    addSlab(ranks - 1, null);
  }

  /**
   * Sweeps segments given from the lowest to the highest; the index of one is its <em>rank</em>.
   *
   * @param ids what the cells list for each segment
   */
  static Hive sweep(int[] ids, int[] xFrom, int[] xTo, Cells.Writer cells) {
    return new HiveSweep(ids, xTo, cells).run(xFrom);
  }

  private Hive run(int[] xFrom) {
    int[] byStart = Sorting.order(xFrom);
    int[] starts = Sorting.arrange(xFrom, byStart);
    int[] byEnd = Sorting.order(xTo);
    int[] ends = Sorting.arrange(xTo, byEnd);
    int started = 0;
    int ended = 0;
    while (x != Cells.X_END) {
      for (; eventAt(starts, started) == x; started++) {
        Slab slab = change(byStart[started]);
        slab.ranks.add(byStart[started]);
        slab.crossed++;
      }
      for (; eventAt(ends, ended) == x; ended++) {
        change(byEnd[ended]).crossed--;
      }
      restoreRules();
      x = Math.min(eventAt(starts, started), eventAt(ends, ended));
    }
    for (Slab slab = slabOf(0); slab != null; slab = slab.above) {
      retire(slab);
    }
    return hive;
  }

  private static int eventAt(int[] events, int index) {
    return index < events.length ? events[index] : Cells.X_END;
  }

  private Slab slabOf(int rank) {
    return slabs[tops.ceiling(rank) / FRESH_SIZE];
  }

  private Slab change(int rank) {
    Slab slab = slabOf(rank);
    if (slab.changedAt != x) {
      slab.changedAt = x;
      slab.sizeBefore = slab.ranks.size();
      changed.add(slab);
    }
    return slab;
  }

  private void restoreRules() {
    for (Slab slab : changed) {
      if (!slab.retired && slab.breaksRule()) {
        replace(slab);
      }
    }
    changed.clear();
    if (fresh.isEmpty()) {
      return;
    }
    // A cell with no room for another link ends too, which may cascade downward as fresh grows.
    for (int i = 0; i < fresh.size(); i++) {
      Slab below = fresh.get(i).below;
      if (!fresh.get(i).retired && below != null && below.links.size() == MAX_LINKS) {
        replace(below);
      }
    }
    fresh.removeIf(slab -> slab.retired);
    fresh.forEach(this::beginCell);
    for (Slab slab : fresh) {
      slab.linkUpward();
      if (slab.below != null) {
        slab.below.linkUpward();
      }
    }
    fresh.clear();
  }

  /** Deals a slab's remaining segments to new slabs, with its neighbours' if they are too few. */
  private void replace(Slab slab) {
    survivors.truncate(0);
    retire(slab);
    Slab below = slab.below;
    Slab above = slab.above;
    int top = slab.top;
    int wanted = survivors.size() < MIN_CROSSED ? FRESH_SIZE : 0;
    for (; survivors.size() < wanted && above != null; above = above.above) {
      retire(above);
      top = above.top;
    }
    for (; survivors.size() < wanted && below != null; below = below.below) {
      retire(below);
    }
    survivors.sort();
    int dealt = 0;
    for (int left = Math.max(1, survivors.size() / FRESH_SIZE); left > 0; left--) {
      int share = (survivors.size() - dealt) / left;
      below = addSlab(left == 1 ? top : survivors.get(dealt + share - 1), below);
      for (; below.crossed < share; below.crossed++) {
        below.ranks.add(survivors.get(dealt++));
      }
    }
    join(below, above);
  }

  private Slab addSlab(int top, @Nullable Slab below) {
    Slab slab = new Slab(top);
    join(below, slab);
    tops.add(top);
    slabs[top / FRESH_SIZE] = slab;
    fresh.add(slab);
    return slab;
  }

  private static void join(@Nullable Slab below, @Nullable Slab above) {
    if (below != null) {
      below.above = above;
    }
    if (above != null) {
      above.below = below;
    }
  }

  private void beginCell(Slab slab) {
    slab.cell = cells.begin(x);
    hive.tops.add(slab.top);
    if (slab.below == null) {
      hive.bottoms.add(slab.cell);
    }
  }

  /** Ends a slab's cell just before x, and adds the segments that go on to the survivors. */
  private void retire(Slab slab) {
    slab.retired = true;
    tops.remove(slab.top);
    slabs[slab.top / FRESH_SIZE] = RETIRED;
    IntList ranks = slab.ranks;
    for (int i = 0; i < ranks.size(); i++) {
      if (xTo[ranks.get(i)] > x) {
        survivors.add(ranks.get(i));
      }
    }
    if (slab.cell != Cells.NONE) {
      ranks.truncate(slab.changedAt == x ? slab.sizeBefore : ranks.size());
      ranks.sort();
      cells.end(slab.cell, x, Sorting.arrange(ids, ranks.toArray()), slab.links.toArray());
    }
  }
}
