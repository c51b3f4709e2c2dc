package io.joinreach.indexer.testing;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs.Arcs;
import java.util.Random;

/** Generated version-control histories, with arcs from each commit to its parents. */
public final class MergeHistories {
  private MergeHistories() {}

  /**
   * A history of so many working copies, and so no wider than that. Each commit is made in one of
   * them: on its own tip, as a merge of another's, or on a new branch from the first copy after
   * that has merged the old one.
   */
  public static Digraph random(Random random, int commits, int workingCopies) {
    int[] tips = new int[workingCopies];
    Arcs arcs = new Arcs();
    for (int commit = 1; commit < commits; commit++) {
      int copy = random.nextInt(workingCopies);
      arcs.add(commit, tips[copy]);
      switch (random.nextInt(8)) {
        case 0 -> arcs.add(commit, tips[random.nextInt(workingCopies)]);
        case 1, 2 -> {
          arcs.add(commit, tips[0]);
          tips[0] = commit;
        }
        default -> {}
      }
      tips[copy] = commit;
    }
    return arcs.build(commits);
  }
}
