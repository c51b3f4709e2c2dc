package io.joinreach.indexer.export;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.graph.Condensation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Builds a small join graph with Steiner vertices. The smallest is NP-hard to find (Theorem 2.1).
 *
 * <p>Tree covers come first, because on real graphs they give by far the smallest result. They have
 * no good worst case, so if that result is large, the covers that Theorem 3.1 rests on get their
 * turn, and the smaller result wins.
 */
final class Construction {
  /** A graph of this size over n log n is within every bound of Theorem 3.1. */
  private static final double SMALL_ENOUGH = 2.5;

  /** A cover may have one entry for this many vertices and arcs that the result may have. */
  private static final int SIZE_PER_ENTRY = 4;

  /** Some graph has no cover that fits in memory, though the join itself may be small. */
  static final class NoCover extends Exception {
    private static final long serialVersionUID = 1;
  }

  private Construction() {}

  /**
   * Joins graphs.
   *
   * @throws TooLarge if every result outgrows {@code maxSize}
   */
  static JoinGraph join(
      List<Condensation> graphs, Groups groups, long maxSize, Consumer<String> progress)
      throws NoCover {
    progress.accept("covering the graphs");
    long maxEntries = Math.max(maxSize, ExportOptions.DEFAULT_MAX_SIZE) / SIZE_PER_ENTRY;
    List<CoveredGraph> usual = graphs.stream().map(g -> CoveredGraph.usual(g, maxEntries)).toList();
    progress.accept("joining the covers");
    long horizon = JoinDraft.horizon(maxSize);
    Optional<JoinDraft> best = attempt(usual, groups, maxSize, horizon);
    long toBeat = best.map(JoinDraft::size).orElse(horizon);
    int n = groups.count();
    if (toBeat <= Math.min((double) maxSize, SMALL_ENOUGH * n * Math.log(n + 1.0) / Math.log(2))
        && best.isPresent()) {
      return best.get().build(maxSize);
    }

    progress.accept("trying planar and dipath covers");
    long narrowEntries = Math.min(toBeat, maxSize) / SIZE_PER_ENTRY;
    List<CoveredGraph> bounded =
        usual.stream().map(graph -> graph.narrowest(narrowEntries)).toList();
    if (!bounded.equals(usual)) {
      Optional<JoinDraft> second = attempt(bounded, groups, maxSize, toBeat);
      best = second.isPresent() ? second : best;
    }
    if (best.isEmpty() && hasLinks(bounded)) {
      throw new NoCover();
    }
    return best.orElseThrow(() -> TooLarge.passing(horizon)).build(maxSize);
  }

  /** Joins these covers, none of which may have links. */
  static JoinDraft draft(List<CoveredGraph> graphs, Groups groups, long maxSize, long horizon) {
    long maxKeys = Math.max(maxSize, ExportOptions.DEFAULT_MAX_SIZE);
    List<CoveredGraph> sorted = new ArrayList<>(graphs);
    sorted.sort(Comparator.comparingInt(graph -> easeOfSweeping(graph.cover())));
    List<List<CoverAxis>> axes = sorted.stream().map(graph -> graph.axes(groups, maxKeys)).toList();
    return DivideAndConquer.join(groups.count(), axes, horizon);
  }

  private static Optional<JoinDraft> attempt(
      List<CoveredGraph> graphs, Groups groups, long maxSize, long horizon) {
    try {
      return hasLinks(graphs)
          ? Optional.empty()
          : Optional.of(draft(graphs, groups, maxSize, horizon));
    } catch (TooLarge e) {
      return Optional.empty();
    }
  }

  private static boolean hasLinks(List<CoveredGraph> graphs) {
    return graphs.stream().anyMatch(graph -> graph.cover().hasLinks());
  }

  /** The last graph is swept, which costs no logarithm if its intervals are laminar. */
  private static int easeOfSweeping(Cover cover) {
    return switch (cover.shape()) {
      case RANGE -> cover.intervals().size() > cover.vertexCount() ? 0 : 1;
      case DOMINANCE -> 2;
      case STAB -> 3;
      case ORDER -> 4;
    };
  }
}
