package io.joinreach.indexer.plan;

import io.joinreach.core.query.Direction;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;

/** One graph or ranking, condensed and ready to be covered. */
public record CondensedGraph(String name, boolean ranking, Condensation condensation) {
  /** The acyclic graph whose predecessors answer a direction. */
  Digraph dag(Direction direction) {
    return direction == Direction.PREDECESSORS ? condensation.dag() : condensation.dag().reversed();
  }
}
