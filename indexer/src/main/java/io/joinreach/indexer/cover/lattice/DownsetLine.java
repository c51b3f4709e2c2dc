package io.joinreach.indexer.cover.lattice;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import java.util.function.IntPredicate;

/** The line of a lattice cover, on which each of the {@link LocalDownsets} is an interval. */
final class DownsetLine {
  private final int[] vertices;
  private final int[] pieceStarts;
  private final int[] from;
  private final int[] to;
  private final Adjacency slotsOf;

  DownsetLine(int[] vertices, int[] pieceStarts, int[] from, int[] to) {
    this.vertices = vertices;
    this.pieceStarts = pieceStarts;
    this.from = from;
    this.to = to;
    slotsOf = Adjacency.positionsOf(vertices, from.length);
  }

  /** Gives a target the interval that holds a vertex's local downset. */
  void addDownset(int vertex, int target, Intervals.Builder intervals) {
    intervals.add(target, from[vertex], to[vertex]);
  }

  /** Whether one vertex reaches another of the same block. */
  boolean reachesLocally(int source, int target) {
    return hasSlotIn(source, from[target], to[target]);
  }

  /** Whether one vertex reaches another, given every target's intervals. */
  boolean reaches(int source, int target, Intervals intervals) {
    // The source's slots lie in one block, where the target has at most one interval.
    int firstSlot = slotsOf.get(slotsOf.start(source));
    int end = intervals.end(target);
    int interval = first(intervals.start(target), end, i -> intervals.to(i) > firstSlot);
    return interval < end && hasSlotIn(source, intervals.from(interval), intervals.to(interval));
  }

  private boolean hasSlotIn(int vertex, int fromSlot, int toSlot) {
    int end = slotsOf.end(vertex);
    int index = first(slotsOf.start(vertex), end, i -> slotsOf.get(i) >= fromSlot);
    return index < end && slotsOf.get(index) < toSlot;
  }

  /** The first index that passes a test which all later ones pass too, or else the end. */
  private static int first(int start, int end, IntPredicate passes) {
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (passes.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  Cover toCover(Intervals intervals) {
    return Cover.order(vertices, pieceStarts, intervals, /* overlapping= */ false);
  }
}
