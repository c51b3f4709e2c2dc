package io.joinreach.indexer.export;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Builds a join graph with Steiner vertices: section 3's construction, for any covers.
 *
 * <p>Each piece of the first graph is {@linkplain Piece#divide divided} into spans, in which all
 * sources match all targets. That graph is then settled, and the span goes on to the pieces of the
 * next. The pieces of the last graph are {@linkplain Sweep swept}. So each graph but the last
 * multiplies the size by O(log n), and each multiplies it by the number of keys that a vertex has
 * there, which gives the bounds of Theorem 3.1. A tree divides as a path does, so two trees take
 * O(n log n), a factor of log n less than in the paper.
 */
final class DivideAndConquer {
  private final List<List<CoverAxis>> graphs;
  private final Sweep sweep;

  private DivideAndConquer(List<List<CoverAxis>> graphs, JoinGraph.Builder result) {
    this.graphs = graphs;
    this.sweep = new Sweep(result, this::precedes);
  }

  /**
   * Joins graphs, each given by axes: a source reaches a target if they match on any of them.
   *
   * @throws TooLarge once the result outgrows {@code horizon}
   */
  static JoinDraft join(int groupCount, List<List<CoverAxis>> graphs, long horizon) {
    int[] everyGroup = IntStream.range(0, groupCount).toArray();
    return new JoinDraft(
        groupCount,
        horizon,
        result -> new DivideAndConquer(graphs, result).connect(0, everyGroup, everyGroup));
  }

  /** Connects the pairs that match from {@code graph} on, given that all match before it. */
  private void connect(int graph, int[] sources, int[] targets) {
    if (sources.length == 1 && targets.length == 1 && sources[0] >= targets[0]) {
      return;
    }
    for (CoverAxis axis : graphs.get(graph)) {
      connect(graph, axis, sources, targets);
    }
  }

  private void connect(int graph, CoverAxis axis, int[] sources, int[] targets) {
    boolean last = graph == graphs.size() - 1 && axis.also() == null;
    Piece.forEach(
        axis,
        sources,
        targets,
        piece -> {
          if (last) {
            sweep.connect(piece.laminar(), axis.sourcesArePoints());
          } else {
            piece.divide(
                (low, high, owners) -> matched(graph, axis, piece.pointsIn(low, high), owners));
          }
        });
  }

  private void matched(int graph, CoverAxis axis, int[] points, int[] owners) {
    int[] sources = axis.sourcesArePoints() ? points : owners;
    int[] targets = axis.sourcesArePoints() ? owners : points;
    CoverAxis also = axis.also();
    if (also == null) {
      connect(graph + 1, sources, targets);
    } else {
      connect(graph, also, sources, targets);
    }
  }

  private boolean precedes(int source, int target) {
    for (List<CoverAxis> axes : graphs) {
      if (!matchesAny(axes, source, target)) {
        return false;
      }
    }
    return source != target;
  }

  private static boolean matchesAny(List<CoverAxis> axes, int source, int target) {
    for (CoverAxis axis : axes) {
      if (axis.matches(source, target)) {
        return true;
      }
    }
    return false;
  }
}
