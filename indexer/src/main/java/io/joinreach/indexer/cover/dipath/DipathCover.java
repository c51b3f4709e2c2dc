package io.joinreach.indexer.cover.dipath;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;
import java.util.Locale;

/**
 * The {@code dipath-cover} method (sections 3.6 and 4.5): an ORDER cover of any DAG, with a piece
 * for each of its {@link Chains}.
 *
 * <p>A vertex has one slot, and one interval for each chain that reaches it: the paper's {@code
 * from} label. With k chains that is O(kn) space and O(km) time. No answer repeats.
 */
public final class DipathCover {
  /** About a second's work, which is enough to find the fewest chains in most graphs. */
  private static final long BASE_ALLOWANCE = 100_000_000;

  private static final int ALLOWANCE_PER_ELEMENT = 2;
  private static final int CHAINS_FOR_FIRST_ESTIMATE = 8;
  private static final int CHAINS_FOR_ESTIMATE = 128;

  private final Digraph dag;
  private final Chains chains;

  /** The line, as the vertices of each chain. */
  private final Adjacency slots;

  /** The search that last came to each vertex. */
  private final int[] visitedBy;

  private int searches;
  private final int[] queue;

  private DipathCover(Digraph dag, long baseAllowance) {
    this.dag = dag;
    long elements = (long) dag.vertexCount() + dag.arcCount();
    chains = Chains.of(dag, baseAllowance + ALLOWANCE_PER_ELEMENT * elements);
    slots = chains.vertices();
    visitedBy = new int[dag.vertexCount()];
    queue = new int[dag.vertexCount()];
  }

  /** Whether, by a linear-time estimate from quickly found chains, the cover may be that small. */
  public static boolean isWorthTrying(Digraph dag, long maxEntries) {
    return 2L * dag.vertexCount() <= maxEntries
        && new DipathCover(dag, 0).estimateEntries(CHAINS_FOR_FIRST_ESTIMATE) <= maxEntries;
  }

  /** Covers any DAG, and refuses only for the budget, saying how wide the graph is. */
  public static Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    DipathCover method = new DipathCover(dag, BASE_ALLOWANCE);
    return method.label(method.countIntervals(maxEntries));
  }

  /** Where each target's intervals will start, found before any memory is spent on them. */
  private int[] countIntervals(long maxEntries) throws CoverRefusal {
    int[] starts = new int[dag.vertexCount() + 1];
    long entries = dag.vertexCount();
    for (int chain = 0; chain < chains.count(); chain++) {
      entries += forEachLabel(chain, (target, slotsEnd) -> starts[target + 1]++);
      if (entries > Math.min(maxEntries, Integer.MAX_VALUE - 8)) {
        throw CoverRefusal.tooLarge(
            describeWidth(), Math.max(entries, estimateEntries(CHAINS_FOR_ESTIMATE)));
      }
    }
    for (int target = 0; target < dag.vertexCount(); target++) {
      starts[target + 1] += starts[target];
    }
    return starts;
  }

  private Cover label(int[] starts) {
    int[] from = new int[starts[dag.vertexCount()]];
    int[] to = new int[from.length];
    int[] nextInterval = starts.clone();
    int[] pieceStarts = new int[chains.count()];
    Arrays.setAll(pieceStarts, slots::start);
    for (int chain = 0; chain < chains.count(); chain++) {
      int pieceStart = pieceStarts[chain];
      forEachLabel(
          chain,
          (target, slotsEnd) -> {
            from[nextInterval[target]] = pieceStart;
            to[nextInterval[target]++] = slotsEnd;
          });
    }
    Intervals intervals = new Intervals(starts, from, to, null);
    return Cover.order(slots.values(), pieceStarts, intervals, /* overlapping= */ false)
        .withNote(describeWidth());
  }

  /** Scales up the labels of evenly spaced chains; exact when there are no more than that. */
  private long estimateEntries(int maxSamples) {
    int samples = Math.min(maxSamples, chains.count());
    long labels = 0;
    for (int sample = 0; sample < samples; sample++) {
      int chain = (int) ((2L * sample + 1) * chains.count() / (2L * samples));
      labels += forEachLabel(chain, (target, slotsEnd) -> {});
    }
    return dag.vertexCount() + Math.round((double) labels * chains.count() / Math.max(1, samples));
  }

  private String describeWidth() {
    String format =
        chains.isFewest()
            ? "the graph's width is %,d, so it takes that many chains"
            : "the graph's width is at most %,d, the fewest chains that were found";
    return String.format(Locale.ROOT, format, chains.count());
  }

  private interface LabelConsumer {
    /** The chain's slots before {@code slotsEnd}, and no others of it, reach the target. */
    void accept(int target, int slotsEnd);
  }

  /** Searches from each vertex of a chain, the last first, and returns how many were reached. */
  private int forEachLabel(int chain, LabelConsumer consumer) {
    Adjacency out = dag.out();
    int search = ++searches;
    int reached = 0;
    for (int slotsEnd = slots.end(chain); slotsEnd > slots.start(chain); slotsEnd--) {
      int next = reached;
      queue[reached++] = slots.get(slotsEnd - 1);
      visitedBy[queue[next]] = search;
      for (; next < reached; next++) {
        int v = queue[next];
        consumer.accept(v, slotsEnd);
        for (int arc = out.start(v); arc < out.end(v); arc++) {
          int w = out.get(arc);
          if (visitedBy[w] != search) {
            visitedBy[w] = search;
            queue[reached++] = w;
          }
        }
      }
    }
    return reached;
  }
}
