package io.joinreach.indexer.cover.forest;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Digraph;

/**
 * The cover of the {@code heavy-path} method (Appendix A). It is that of {@link ForestCover}, whose
 * preorder already makes each heavy path a run of slots, but only for in-forests and out-forests.
 */
public final class RootedForestCover {
  private RootedForestCover() {}

  /** Refuses with a vertex that has two arcs out, and one that has two arcs in. */
  public static Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    int fork = ForestClass.firstWithTwo(dag.out());
    int merge = ForestClass.firstWithTwo(dag.in());
    if (fork >= 0 && merge >= 0) {
      throw new CoverRefusal(
          "it is no rooted forest: {0} has two parents, {1} and {2};"
              + " and read the other way so has {3}, namely {4} and {5}",
          fork,
          dag.out().get(dag.out().start(fork)),
          dag.out().get(dag.out().start(fork) + 1),
          merge,
          dag.in().get(dag.in().start(merge)),
          dag.in().get(dag.in().start(merge) + 1));
    }
    return ForestCover.cover(dag, maxEntries);
  }
}
