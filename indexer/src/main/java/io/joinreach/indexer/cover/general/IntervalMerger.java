package io.joinreach.indexer.cover.general;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;
import java.util.Optional;

/**
 * Gives each vertex the union of its own slot and its in-neighbours' intervals, on a given line.
 */
final class IntervalMerger {
  /** Merging may read this many intervals for each that it may keep, and for each arc. */
  private static final int WORK_FACTOR = 16;

  private final Adjacency in;
  private final int[] line;
  private final int[] slots;

  /** Each interval as {@code from << 32 | to}, so that they sort by their starts. */
  private final LongPages kept = new LongPages();

  private final int[] starts;
  private final int[] counts;
  private long[] union = new long[64];
  private long work;

  IntervalMerger(Digraph dag, int[] line) {
    this.in = dag.in();
    this.line = line;
    slots = new int[line.length];
    for (int slot = 0; slot < line.length; slot++) {
      slots[line[slot]] = slot;
    }
    starts = new int[line.length];
    counts = new int[line.length];
  }

  /** The whole cover, unless it has more than {@code maxIntervals} or takes too long to find. */
  Optional<Cover> complete(int[] topologicalOrder, long maxIntervals) {
    long maxWork = WORK_FACTOR * (maxIntervals + in.size());
    for (int vertex : topologicalOrder) {
      keep(vertex, merge(vertex));
      if (kept.size() > maxIntervals || work > maxWork) {
        return Optional.empty();
      }
    }
    return Optional.of(Cover.range(line, intervals()));
  }

  /** A cover of a topological line that links each vertex with more than {@code maxEach}. */
  Cover linked(int maxEach) {
    for (int vertex : line) {
      int count = followsLink(vertex) ? Integer.MAX_VALUE : merge(vertex);
      if (count <= maxEach) {
        keep(vertex, count);
      }
    }
    return Cover.linked(line, intervals());
  }

  /** A vertex that is not linked has an interval, if only for its own slot. */
  private boolean followsLink(int vertex) {
    for (int arc = in.start(vertex); arc < in.end(vertex); arc++) {
      if (counts[in.get(arc)] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Leaves a vertex's intervals at the start of {@link #union}, and counts them. */
  private int merge(int vertex) {
    int count = 0;
    int mergeAt = 1 << 16;
    for (int arc = in.start(vertex); arc < in.end(vertex); arc++) {
      int tail = in.get(arc);
      if (union.length <= count + counts[tail]) {
        union = Arrays.copyOf(union, 2 * (count + counts[tail]));
      }
      kept.copy(starts[tail], union, count, counts[tail]);
      count += counts[tail];
      work += counts[tail];
      // Merging on the way keeps the buffer in proportion to the result.
      if (count > mergeAt) {
        count = coalesce(count);
        mergeAt = Math.max(mergeAt, 2 * count);
      }
    }
    union[count] = interval(slots[vertex], slots[vertex] + 1);
    return coalesce(count + 1);
  }

  private int coalesce(int count) {
    Arrays.sort(union, 0, count);
    int last = 0;
    for (int i = 1; i < count; i++) {
      if (from(union[i]) > to(union[last])) {
        union[++last] = union[i];
      } else if (to(union[i]) > to(union[last])) {
        union[last] = interval(from(union[last]), to(union[i]));
      }
    }
    return last + 1;
  }

  private void keep(int vertex, int count) {
    starts[vertex] = kept.size();
    counts[vertex] = count;
    kept.append(union, count);
  }

  private Intervals intervals() {
    int[] firsts = new int[line.length + 1];
    int[] from = new int[kept.size()];
    int[] to = new int[kept.size()];
    for (int vertex = 0; vertex < line.length; vertex++) {
      firsts[vertex + 1] = firsts[vertex] + counts[vertex];
      for (int i = 0; i < counts[vertex]; i++) {
        from[firsts[vertex] + i] = from(kept.get(starts[vertex] + i));
        to[firsts[vertex] + i] = to(kept.get(starts[vertex] + i));
      }
    }
    return new Intervals(firsts, from, to, null);
  }

  private static long interval(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }

  private static int from(long interval) {
    return (int) (interval >>> Integer.SIZE);
  }

  private static int to(long interval) {
    return (int) interval;
  }
}
