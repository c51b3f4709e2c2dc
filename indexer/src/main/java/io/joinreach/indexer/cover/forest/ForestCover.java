package io.joinreach.indexer.cover.forest;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;

/**
 * The {@code tree} method (sections 3.4 and 4.2), in linear time and with no answer repeated.
 *
 * <ul>
 *   <li>An in-forest is one RANGE piece in heavy-first preorder: a target's interval is its
 *       subtree, and starts at its own slot.
 *   <li>An out-forest is one STAB piece: a target stabs its own slot.
 *   <li>An unoriented forest is one of each, for its even and its odd {@link ForestLayers}. A
 *       vertex has at most two slots and one interval.
 * </ul>
 */
public final class ForestCover {
  private ForestCover() {}

  /** Covers a graph that has no undirected cycle. */
  public static Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    if (ForestClass.hasAtMostOneEach(dag.out())) {
      checkBudget(2L * dag.vertexCount(), maxEntries);
      return ofInForest(dag);
    }
    if (ForestClass.hasAtMostOneEach(dag.in())) {
      checkBudget(dag.vertexCount(), maxEntries);
      return ofOutForest(dag);
    }
    if (UndirectedCycle.existsIn(dag)) {
      throw UndirectedCycle.refusal(dag);
    }
    Cover cover = ofUnorientedForest(dag);
    checkBudget(cover.entries(), maxEntries);
    return cover;
  }

  static void checkBudget(long entries, long maxEntries) throws CoverRefusal {
    if (entries > maxEntries) {
      throw CoverRefusal.tooLarge("it has too many vertices", entries);
    }
  }

  private static Cover ofInForest(Digraph dag) {
    Preorder preorder = new Preorder(parents(dag.out()), 0);
    int[] line = new int[dag.vertexCount()];
    preorder.fill(line);
    return Cover.range(line, Intervals.oneEach(preorder.positions(), preorder.ends()));
  }

  private static Cover ofOutForest(Digraph dag) {
    Preorder preorder = new Preorder(parents(dag.in()), 0);
    int[] line = new int[dag.vertexCount()];
    preorder.fill(line);
    return Cover.stab(
        line, preorder.parentPositions(), preorder.positions(), Intervals.none(line.length));
  }

  private static Cover ofUnorientedForest(Digraph dag) {
    ForestLayers layers = new ForestLayers(dag);
    Preorder even = new Preorder(layers.outParents, 0);
    Preorder odd = new Preorder(layers.inParents, even.count());
    int[] line = new int[even.count() + odd.count()];
    even.fill(line);
    odd.fill(line);
    int[] parents = even.parentPositions();
    int[] stabs = even.positions();
    layers.odd.stream().forEach(vertex -> stabs[vertex] = Cover.NONE);
    return Cover.stab(line, parents, stabs, oddSubtrees(layers, odd));
  }

  private static Intervals oddSubtrees(ForestLayers layers, Preorder odd) {
    int n = layers.inParents.length;
    int[] starts = new int[n + 1];
    for (int vertex = 0; vertex < n; vertex++) {
      starts[vertex + 1] =
          starts[vertex] + (layers.oddRoot(vertex) == ForestLayers.NO_ANCHOR ? 0 : 1);
    }
    int[] from = new int[starts[n]];
    int[] to = new int[starts[n]];
    for (int vertex = 0; vertex < n; vertex++) {
      int root = layers.oddRoot(vertex);
      if (root != ForestLayers.NO_ANCHOR) {
        from[starts[vertex]] = odd.positions()[root];
        to[starts[vertex]] = odd.ends()[root];
      }
    }
    return new Intervals(starts, from, to, null);
  }

  private static int[] parents(Adjacency toParent) {
    int[] parents = new int[toParent.vertexCount()];
    Arrays.setAll(
        parents,
        vertex ->
            toParent.degree(vertex) == 0 ? Preorder.ROOT : toParent.get(toParent.start(vertex)));
    return parents;
  }
}
