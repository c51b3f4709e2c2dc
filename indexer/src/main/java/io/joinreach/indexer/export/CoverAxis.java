package io.joinreach.indexer.export;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One test of a cover, in the single form that every shape takes: one side has points, the other
 * intervals, and they match when a point lies in an interval.
 *
 * <p>In ORDER and RANGE pieces the sources are the points; in a STAB piece the targets are. A
 * DOMINANCE piece needs two tests. The keys of its first then lead to items of the second, whose
 * keys lead back to groups.
 *
 * @param also a second test that the matching keys must pass
 */
record CoverAxis(Keys points, Keys intervals, boolean sourcesArePoints, @Nullable CoverAxis also) {
  /**
   * The axes of a cover without links: a group reaches another if they match on any of them.
   *
   * @param vertexOf for each group, its vertex in the cover
   * @throws TooLarge if the groups have more than {@code maxKeys} keys of one kind
   */
  static List<CoverAxis> of(Cover cover, int[] vertexOf, long maxKeys) {
    int[] line = new int[cover.slotCount()];
    Arrays.setAll(line, cover::vertexAt);
    Adjacency slots = Adjacency.positionsOf(line, cover.vertexCount());
    List<CoverAxis> axes = new ArrayList<>();
    if (cover.nestedCount() > 0) {
      axes.add(nested(cover, slots, vertexOf, maxKeys));
    }
    if (cover.intervals().size() > 0) {
      axes.add(flat(cover, slots, vertexOf, maxKeys));
    }
    return axes;
  }

  /** The axis of the same graph with its arcs reversed. */
  CoverAxis reversed() {
    return new CoverAxis(
        points, intervals, !sourcesArePoints, also == null ? null : also.reversed());
  }

  boolean matches(int source, int target) {
    int pointItem = sourcesArePoints ? source : target;
    int intervalItem = sourcesArePoints ? target : source;
    for (int point = points.first(pointItem); point < points.end(pointItem); point++) {
      int interval = intervals.holding(intervalItem, points.low(point));
      if (interval >= 0 && passesAlso(points.next(point), intervals.next(interval))) {
        return true;
      }
    }
    return false;
  }

  private boolean passesAlso(int pointItem, int intervalItem) {
    return also == null
        || (sourcesArePoints
            ? also.matches(pointItem, intervalItem)
            : also.matches(intervalItem, pointItem));
  }

  private static CoverAxis nested(Cover cover, Adjacency slots, int[] vertexOf, long maxKeys) {
    int[] subtreeEnds = new int[cover.nestedCount()];
    for (int slot = subtreeEnds.length - 1; slot >= 0; slot--) {
      subtreeEnds[slot] = Math.max(subtreeEnds[slot], slot + 1);
      int parent = cover.parent(slot);
      if (parent != Cover.NONE) {
        subtreeEnds[parent] = Math.max(subtreeEnds[parent], subtreeEnds[slot]);
      }
    }
    Keys stabs = new Keys(maxKeys);
    Keys subtrees = new Keys(maxKeys);
    for (int group = 0; group < vertexOf.length; group++) {
      int vertex = vertexOf[group];
      if (cover.stab(vertex) != Cover.NONE) {
        stabs.addPoint(cover.stab(vertex), group);
      }
      for (int i = slots.start(vertex); i < slots.end(vertex); i++) {
        if (slots.get(i) < subtreeEnds.length) {
          subtrees.addInterval(slots.get(i), subtreeEnds[slots.get(i)], group);
        }
      }
      stabs.endItem();
      subtrees.endItem();
    }
    return new CoverAxis(stabs, subtrees, false, null);
  }

  private static CoverAxis flat(Cover cover, Adjacency slots, int[] vertexOf, long maxKeys) {
    boolean capped = cover.shape() == Cover.Shape.DOMINANCE;
    Intervals intervals = cover.intervals();
    Keys sources = new Keys(maxKeys);
    Keys targets = new Keys(maxKeys);
    Keys heights = new Keys(maxKeys);
    Keys caps = new Keys(maxKeys);
    for (int group = 0; group < vertexOf.length; group++) {
      int vertex = vertexOf[group];
      for (int i = slots.start(vertex); i < slots.end(vertex); i++) {
        int slot = slots.get(i);
        if (slot >= cover.nestedCount()) {
          sources.addPoint(
              slot, capped ? heights.addPoint(cover.height(slot), group).endItem() : group);
        }
      }
      for (int i = intervals.start(vertex); i < intervals.end(vertex); i++) {
        int pastCap = (int) Math.min(Integer.MAX_VALUE, intervals.cap(i) + 1L);
        int next = capped ? caps.addInterval(0, pastCap, group).endItem() : group;
        targets.addInterval(intervals.from(i), intervals.to(i), next);
      }
      sources.endItem();
      targets.endItem();
    }
    return new CoverAxis(
        sources, targets, true, capped ? new CoverAxis(heights, caps, true, null) : null);
  }

  /** For each item either ascending points or ascending, disjoint, half-open intervals. */
  static final class Keys {
    private final long maxKeys;
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList lows = new IntArrayList();
    private final IntArrayList highs = new IntArrayList();
    private final IntArrayList nexts = new IntArrayList();

    private Keys(long maxKeys) {
      this.maxKeys = maxKeys;
    }

    int first(int item) {
      return starts.getInt(item);
    }

    int end(int item) {
      return starts.getInt(item + 1);
    }

    /** A point, or the start of an interval. */
    int low(int key) {
      return lows.getInt(key);
    }

    int high(int key) {
      return highs.getInt(key);
    }

    /** The item that goes on to the next test when this key matches. */
    int next(int key) {
      return nexts.getInt(key);
    }

    /** The item's interval that holds a point, or -1. */
    private int holding(int item, int point) {
      int found = Arrays.binarySearch(lows.elements(), first(item), end(item), point);
      int key = found >= 0 ? found : -found - 2;
      return key >= first(item) && point < high(key) ? key : -1;
    }

    private Keys addPoint(int point, int next) {
      if (lows.size() >= maxKeys) {
        throw new TooLarge();
      }
      lows.add(point);
      nexts.add(next);
      return this;
    }

    private Keys addInterval(int low, int high, int next) {
      highs.add(high);
      return addPoint(low, next);
    }

    /** Gives the keys added since the last call to a new item, and returns that. */
    private int endItem() {
      starts.add(lows.size());
      return starts.size() - 2;
    }
  }
}
