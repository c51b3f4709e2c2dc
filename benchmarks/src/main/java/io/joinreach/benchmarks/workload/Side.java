package io.joinreach.benchmarks.workload;

import io.joinreach.core.query.Direction;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Ranking;
import java.util.List;

/**
 * One graph of a join, seen in one direction, in plain arrays. Whichever the direction, the
 * vertices that belong in an answer are called the target's <em>closure</em>.
 */
public sealed interface Side permits GraphSide, RankingSide {
  int vertexCount();

  /** Returns the size of every vertex's closure. */
  int[] closureSizes();

  /** Returns the graphs and rankings of a data set, in its order. */
  static List<Side> of(Dataset dataset, Direction direction) {
    int size = dataset.names().size();
    return dataset.relations().stream()
        .<Side>map(relation ->
            switch (relation) {
              case ArcList arcs -> new GraphSide(arcs, size, direction);
              case Ranking ranking -> new RankingSide(ranking, size, direction);
            })
        .toList();
  }
}
