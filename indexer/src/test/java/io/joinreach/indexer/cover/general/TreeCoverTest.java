package io.joinreach.indexer.cover.general;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.CoverChecks;
import io.joinreach.indexer.testing.Graphs;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TreeCoverTest {
  private final Random random = new Random(1);

  @Test
  void isExactAndWithinAnyBudget() {
    int linked = 0;
    for (int n = 1; n < 150; n++) {
      Digraph dag = Graphs.shuffled(random, Graphs.randomDag(random, n, random.nextInt(4 * n)));
      long budget = random.nextInt(8 * n);
      Cover cover = TreeCover.cover(dag, budget);
      CoverChecks.assertExact(dag, cover);
      assertThat(cover.entries()).isLessThanOrEqualTo(Math.max(budget, 2L * n));
      linked += cover.hasLinks() ? 1 : 0;
    }
    assertThat(linked).as("covers with links").isBetween(20, 130);
  }

  @Test
  void anInForestNeedsOneIntervalAVertex() {
    Digraph forest = Graphs.shuffled(random, Graphs.randomForest(random, 500));
    assertThat(TreeCover.cover(forest, Long.MAX_VALUE).intervals().size()).isEqualTo(500);
  }
}
