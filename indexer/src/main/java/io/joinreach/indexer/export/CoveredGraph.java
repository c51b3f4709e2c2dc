package io.joinreach.indexer.export;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.forest.ForestClass;
import io.joinreach.indexer.cover.general.TreeCover;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A graph with the cover that an export uses, which need not be the one that serves its queries.
 *
 * @param reversed whether the cover describes successors
 */
record CoveredGraph(Condensation graph, Cover cover, boolean reversed) {
  /** Covers a path or a forest as such, and anything else by the smaller of its two tree covers. */
  static CoveredGraph usual(Condensation graph, long maxEntries) {
    Digraph dag = graph.dag();
    ForestClass kind = ForestClass.of(dag);
    if (kind != ForestClass.NONE) {
      Method method = kind.isPath() ? Method.PATH : Method.TREE;
      return new CoveredGraph(graph, attempt(method, dag, Long.MAX_VALUE).orElseThrow(), false);
    }
    long budget = Math.max(maxEntries, 4L * dag.vertexCount());
    Cover forwards = TreeCover.cover(dag, budget);
    Cover backwards = TreeCover.cover(dag.reversed(), budget);
    boolean reversed =
        !backwards.hasLinks() && (forwards.hasLinks() || backwards.entries() < forwards.entries());
    return new CoveredGraph(graph, reversed ? backwards : forwards, reversed);
  }

  /** The same graph under the paper's cover with the fewest keys for one vertex, if any fits. */
  CoveredGraph narrowest(long maxEntries) {
    Digraph dag = graph.dag();
    if (ForestClass.of(dag) != ForestClass.NONE) {
      return this;
    }
    return Stream.of(Method.DIPATH_COVER, Method.ST_PLANAR, Method.PLANAR)
        .flatMap(method -> attempt(method, dag, maxEntries).stream())
        .min(Comparator.comparingLong(CoveredGraph::width))
        .map(narrowest -> new CoveredGraph(graph, narrowest, false))
        .orElse(this);
  }

  List<CoverAxis> axes(Groups groups, long maxKeys) {
    List<CoverAxis> axes = CoverAxis.of(cover, groups.componentsIn(graph), maxKeys);
    return reversed ? axes.stream().map(CoverAxis::reversed).toList() : axes;
  }

  /** The factor by which a cover can enlarge the join. A second test costs another logarithm. */
  private static long width(Cover cover) {
    long most = 1;
    for (int vertex = 0; vertex < cover.vertexCount(); vertex++) {
      most = Math.max(most, cover.intervals().count(vertex));
    }
    int logN = Integer.SIZE - Integer.numberOfLeadingZeros(cover.vertexCount());
    return cover.shape() == Cover.Shape.DOMINANCE ? most * logN : most;
  }

  private static Optional<Cover> attempt(Method method, Digraph dag, long maxEntries) {
    try {
      return Optional.of(method.cover(dag, maxEntries));
    } catch (CoverRefusal e) {
      return Optional.empty();
    }
  }
}
