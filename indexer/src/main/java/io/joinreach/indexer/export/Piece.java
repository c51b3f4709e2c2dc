package io.joinreach.indexer.export;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Points and intervals on one axis, in rank space: points with equal coordinates share a rank, and
 * every interval holds at least one point. Intervals are sorted by start, the longer first.
 */
final class Piece {
  private final int[] points;
  private final int[] firstPoint;
  private final int[] owners;
  private final int[] lows;
  private final int[] highs;

  private Piece(int[] points, int[] firstPoint, int[] owners, int[] lows, int[] highs) {
    this.points = points;
    this.firstPoint = firstPoint;
    this.owners = owners;
    this.lows = lows;
    this.highs = highs;
  }

  /**
   * Lays some items out on an axis, and hands over each stretch of overlapping intervals with the
   * points in it. Such a stretch never spans two pieces of a cover.
   */
  static void forEach(CoverAxis axis, int[] sources, int[] targets, Consumer<Piece> action) {
    long[] placed = place(axis.points(), axis.sourcesArePoints() ? sources : targets);
    int[] points = new int[placed.length];
    int[] coordinates = new int[placed.length];
    int[] firstPoint = new int[placed.length + 1];
    int ranks = 0;
    for (int i = 0; i < placed.length; i++) {
      points[i] = (int) placed[i];
      int coordinate = (int) (placed[i] >> Integer.SIZE);
      if (ranks == 0 || coordinates[ranks - 1] != coordinate) {
        coordinates[ranks] = coordinate;
        firstPoint[ranks++] = i;
      }
    }
    firstPoint[ranks] = points.length;

    CoverAxis.Keys keys = axis.intervals();
    Intervals intervals = new Intervals();
    for (int item : axis.sourcesArePoints() ? targets : sources) {
      for (int key = keys.first(item); key < keys.end(item); key++) {
        int low = ranksBelow(coordinates, 0, ranks, keys.low(key));
        int high = ranksBelow(coordinates, low, ranks, keys.high(key));
        if (low < high) {
          intervals.add(keys.next(key), low, high);
        }
      }
    }
    intervals.over(points, Arrays.copyOf(firstPoint, ranks + 1)).split(action);
  }

  int rankCount() {
    return firstPoint.length - 1;
  }

  /** The position, in the order of {@link #point}, at which the points of a rank start. */
  int firstPoint(int rank) {
    return firstPoint[rank];
  }

  int point(int position) {
    return points[position];
  }

  int[] pointsIn(int lowRank, int highRank) {
    return Arrays.copyOfRange(points, firstPoint[lowRank], firstPoint[highRank]);
  }

  int intervalCount() {
    return owners.length;
  }

  int owner(int interval) {
    return owners[interval];
  }

  int low(int interval) {
    return lows[interval];
  }

  int high(int interval) {
    return highs[interval];
  }

  /** Whether any two intervals are disjoint or nested, as those of paths and trees are. */
  private boolean isLaminar() {
    IntArrayList ends = new IntArrayList();
    for (int i = 0; i < owners.length; i++) {
      while (!ends.isEmpty() && ends.topInt() <= lows[i]) {
        ends.popInt();
      }
      if (!ends.isEmpty() && ends.topInt() < highs[i]) {
        return false;
      }
      ends.push(highs[i]);
    }
    return true;
  }

  /** Receives a range of ranks and the owners of intervals that span all of it. */
  interface Span {
    void accept(int lowRank, int highRank, int[] owners);
  }

  /**
   * Halves the ranks again and again, as a segment tree does, and reports each half with the
   * intervals that span it and are not yet reported. A point and an interval that holds it meet in
   * exactly one span. Each point is in O(log n) spans, and so is each interval.
   */
  void divide(Span action) {
    divide(0, rankCount(), upTo(owners.length), action);
  }

  private void divide(int low, int high, int[] intervals, Span action) {
    int middle = (low + high) >>> 1;
    int spanWhole = 0;
    int spanLeftOnly = 0;
    for (int i : intervals) {
      if (lows[i] <= low && highs[i] >= high) {
        spanWhole++;
      } else if (lows[i] <= low && highs[i] >= middle) {
        spanLeftOnly++;
      }
    }
    // The longest prefix is not worth a span of its own when it can share the left half's.
    boolean report = spanWhole > 1 || spanLeftOnly == 0;
    IntArrayList spanning = new IntArrayList();
    IntArrayList left = new IntArrayList();
    IntArrayList right = new IntArrayList();
    for (int i : intervals) {
      if (report && lows[i] <= low && highs[i] >= high) {
        spanning.add(owners[i]);
        continue;
      }
      if (lows[i] < middle) {
        left.add(i);
      }
      if (highs[i] > middle) {
        right.add(i);
      }
    }
    if (!spanning.isEmpty()) {
      action.accept(low, high, spanning.toIntArray());
    }
    if (!left.isEmpty()) {
      divide(low, middle, left.toIntArray(), action);
    }
    if (!right.isEmpty()) {
      divide(middle, high, right.toIntArray(), action);
    }
  }

  /** The same matches with laminar intervals: these if they are, or else their spans. */
  Piece laminar() {
    if (isLaminar()) {
      return this;
    }
    Intervals spans = new Intervals();
    divide((low, high, spanning) -> {
      for (int owner : spanning) {
        spans.add(owner, low, high);
      }
    });
    return spans.over(points, firstPoint);
  }

  private void split(Consumer<Piece> action) {
    int first = 0;
    while (first < owners.length) {
      int low = lows[first];
      int high = highs[first];
      int end = first + 1;
      while (end < owners.length && lows[end] < high) {
        high = Math.max(high, highs[end++]);
      }
      action.accept(
          new Piece(
              pointsIn(low, high),
              shifted(firstPoint, low, high + 1, firstPoint[low]),
              Arrays.copyOfRange(owners, first, end),
              shifted(lows, first, end, low),
              shifted(highs, first, end, low)));
      first = end;
    }
  }

  private static int[] upTo(int count) {
    int[] numbers = new int[count];
    Arrays.setAll(numbers, i -> i);
    return numbers;
  }

  private static int[] shifted(int[] values, int from, int to, int origin) {
    int[] result = new int[to - from];
    Arrays.setAll(result, i -> values[from + i] - origin);
    return result;
  }

  /** Each point of the items, sorted: its coordinate in the high half, its owner in the low. */
  private static long[] place(CoverAxis.Keys keys, int[] items) {
    int count = 0;
    for (int item : items) {
      count += keys.end(item) - keys.first(item);
    }
    long[] placed = new long[count];
    count = 0;
    for (int item : items) {
      for (int key = keys.first(item); key < keys.end(item); key++) {
        placed[count++] = (long) keys.low(key) << Integer.SIZE | keys.next(key);
      }
    }
    Arrays.sort(placed);
    return placed;
  }

  private static int ranksBelow(int[] coordinates, int from, int to, int coordinate) {
    int found = Arrays.binarySearch(coordinates, from, to, coordinate);
    return found >= 0 ? found : -found - 1;
  }

  /** Intervals of ranks, in any order. */
  private static final class Intervals {
    private final IntArrayList owners = new IntArrayList();
    private final IntArrayList lows = new IntArrayList();
    private final IntArrayList highs = new IntArrayList();

    void add(int owner, int low, int high) {
      owners.add(owner);
      lows.add(low);
      highs.add(high);
    }

    Piece over(int[] points, int[] firstPoint) {
      int ranks = firstPoint.length - 1;
      int[] order = upTo(owners.size());
      order = CountingSort.byKey(order, ranks, i -> ranks - highs.getInt(i));
      order = CountingSort.byKey(order, ranks, lows::getInt);
      return new Piece(
          points, firstPoint, pick(owners, order), pick(lows, order), pick(highs, order));
    }

    private static int[] pick(IntArrayList values, int[] order) {
      int[] result = new int[order.length];
      Arrays.setAll(result, i -> values.getInt(order[i]));
      return result;
    }
  }
}
