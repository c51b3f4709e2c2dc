package io.joinreach.indexer.plan;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.dipath.DipathCover;
import io.joinreach.indexer.cover.forest.ForestCover;
import io.joinreach.indexer.cover.forest.PathCover;
import io.joinreach.indexer.cover.forest.RootedForestCover;
import io.joinreach.indexer.cover.general.TreeCover;
import io.joinreach.indexer.cover.lattice.LatticeCover;
import io.joinreach.indexer.cover.planar.PlanarCover;
import io.joinreach.indexer.cover.planar.StPlanarCover;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;
import java.util.Optional;

/**
 * The ways to cover a graph. A new one is added here, in {@link MethodChoice} and {@link Bounds}.
 */
public enum Method {
  PATH("path"),
  TREE("tree"),
  /** The same line as {@link #TREE}, but joined through its heavy paths (Appendix A). */
  HEAVY_PATH("heavy-path"),
  PLANAR("planar"),
  ST_PLANAR("st-planar"),
  LATTICE("lattice"),
  DIPATH_COVER("dipath-cover"),
  TREE_COVER("tree-cover");

  private final String label;

  Method(String label) {
    this.label = label;
  }

  public static Optional<Method> named(String label) {
    return Arrays.stream(values()).filter(method -> method.label.equals(label)).findFirst();
  }

  /** The name that users give and see. */
  public String label() {
    return label;
  }

  /** Covers the predecessors in an acyclic graph with at most so many slots and intervals. */
  public Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    return switch (this) {
      case PATH -> PathCover.cover(dag, maxEntries);
      case TREE -> ForestCover.cover(dag, maxEntries);
      case HEAVY_PATH -> RootedForestCover.cover(dag, maxEntries);
      case PLANAR -> PlanarCover.cover(dag, maxEntries);
      case ST_PLANAR -> StPlanarCover.cover(dag, maxEntries);
      case LATTICE -> LatticeCover.cover(dag, maxEntries);
      case DIPATH_COVER -> DipathCover.cover(dag, maxEntries);
      case TREE_COVER -> TreeCover.cover(dag, maxEntries);
    };
  }
}
