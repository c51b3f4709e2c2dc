package io.joinreach.indexer.plan;

import io.joinreach.core.query.Direction;
import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.dipath.DipathCover;
import io.joinreach.indexer.cover.forest.ForestClass;
import io.joinreach.indexer.cover.general.TreeCover;
import io.joinreach.indexer.cover.lattice.LatticeCover;
import io.joinreach.indexer.cover.planar.PlanarCover;
import io.joinreach.indexer.cover.planar.StPlanarCover;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Covers one graph in one direction, by the method that the user forced or else by the best.
 *
 * <p>Paths and trees have methods of their own. Any other graph gets a tree cover, whose queries
 * are the quickest for their size. Only where that is large are the other methods considered, each
 * by a linear-time test that costs less than the tree cover did, and one is taken only if it is
 * much smaller. Where pieces overlap, as a planar cover's do, each result costs many times more, so
 * such a cover only replaces links.
 */
final class MethodChoice {
  /** A tree cover with at most this many slots and intervals a vertex is not worth replacing. */
  private static final int SMALL_COVER = 24;

  /** How many times smaller another cover must be, since each of its intervals costs more. */
  private static final int MARGIN = 3;

  private static final List<Method> RIVALS =
      List.of(Method.ST_PLANAR, Method.DIPATH_COVER, Method.LATTICE, Method.PLANAR);

  private final CondensedGraph graph;
  private final Digraph dag;
  private final ForestClass forestClass;
  private final Budget budget;
  private final IntFunction<String> names;

  MethodChoice(
      CondensedGraph graph, Direction direction, Budget budget, IntFunction<String> names) {
    this.graph = graph;
    this.dag = graph.dag(direction);
    this.forestClass = graph.ranking() ? ForestClass.DIPATH : ForestClass.of(dag);
    this.budget = budget;
    this.names = names;
  }

  Layout choose(@Nullable Method forced) throws BuildException {
    if (graph.ranking()) {
      Cover cover = cover(Method.PATH, Long.MAX_VALUE);
      boolean moot = forced != null && forced != Method.PATH;
      String note = "a ranking is one dipath, so it is covered by path whatever the method";
      return layout(Method.PATH, moot ? cover.withNote(note) : cover);
    }
    if (forced != null) {
      boolean neverRefuses = forced == Method.TREE_COVER;
      long heapEntries = neverRefuses ? Long.MAX_VALUE : Budget.heapEntries();
      return layout(forced, cover(forced, Math.min(budget.coverEntries(), heapEntries)));
    }
    Method method =
        switch (forestClass) {
          case DIPATH, UNORIENTED_DIPATH -> Method.PATH;
          case IN_FOREST, UNORIENTED_FOREST -> Method.TREE;
          case OUT_FOREST -> Method.HEAVY_PATH;
          case NONE -> Method.TREE_COVER;
        };
    return method == Method.TREE_COVER ? general() : layout(method, cover(method, Long.MAX_VALUE));
  }

  private Layout general() {
    Method method = Method.TREE_COVER;
    Cover best = TreeCover.cover(dag, budget.coverEntries());
    if (!best.hasLinks() && best.entries() <= (long) SMALL_COVER * dag.vertexCount()) {
      return layout(method, best);
    }
    long toBeat = best.hasLinks() ? budget.coverEntries() : best.entries() / MARGIN;
    for (Method rival : RIVALS) {
      if ((best.hasLinks() || rival != Method.PLANAR) && isWorthTrying(rival, toBeat)) {
        try {
          Cover cover = spreadWithin(rival, toBeat);
          if (best.hasLinks() || !cover.isOverlapping()) {
            best = cover;
            method = rival;
            toBeat = best.entries() / MARGIN;
          }
        } catch (CoverRefusal refusal) {
          // The quick test was too hopeful, and the best so far stands.
        }
      }
    }
    return layout(method, best);
  }

  private boolean isWorthTrying(Method rival, long maxEntries) {
    return switch (rival) {
      case ST_PLANAR -> StPlanarCover.isWorthTrying(dag, maxEntries);
      case DIPATH_COVER -> DipathCover.isWorthTrying(dag, maxEntries);
      case PLANAR -> PlanarCover.isWorthTrying(dag, maxEntries);
      case LATTICE -> LatticeCover.isWorthTrying(dag, maxEntries);
      case PATH, TREE, HEAVY_PATH, TREE_COVER -> false;
    };
  }

  private Layout layout(Method method, Cover cover) {
    String note =
        "its intervals outgrow the size budget, so some queries search the graph;"
            + " a larger --size-budget may avoid that";
    Cover noted = cover.hasLinks() ? cover.withNote(note) : cover;
    return new Layout(graph, dag, graphClass(method, cover), method, noted);
  }

  private String graphClass(Method method, Cover cover) {
    if (graph.ranking()) {
      return "ranking";
    }
    String shape = forestClass == ForestClass.NONE ? "acyclic graph" : forestClass.description();
    if (forestClass == ForestClass.NONE && cover.notes().isEmpty()) {
      shape =
          switch (method) {
            case PLANAR -> "planar acyclic graph";
            case ST_PLANAR -> "planar st-graph";
            case LATTICE -> "partial lattice";
            default -> shape;
          };
    }
    boolean hasCycles = graph.condensation().members().size() > dag.vertexCount();
    return hasCycles ? shape + " of strong components" : shape;
  }

  private Cover cover(Method method, long maxEntries) throws BuildException {
    try {
      return spreadWithin(method, maxEntries);
    } catch (CoverRefusal refusal) {
      String instead = "leave out --method, or use --method " + graph.name() + "=tree-cover";
      throw new BuildException(
          "%s: method %s cannot cover this graph: %s%s\n  %s"
              .formatted(
                  graph.name(),
                  method.label(),
                  refusal.reason(this::nameOfComponent),
                  refusal.isTooLarge()
                      ? "\n  " + budget.shortfall(method, refusal.estimatedEntries())
                      : "",
                  instead));
    }
  }

  /** Covers the graph, counting a slot for each member of a component, as the file will have. */
  private Cover spreadWithin(Method method, long maxEntries) throws CoverRefusal {
    Cover cover = method.cover(dag, maxEntries);
    Adjacency members = graph.condensation().members();
    long entries = cover.intervals().size();
    for (int slot = 0; slot < cover.slotCount(); slot++) {
      entries += members.degree(cover.vertexAt(slot));
    }
    if (entries > maxEntries && method != Method.TREE_COVER) {
      throw CoverRefusal.tooLarge("each vertex of its cycles takes slots of its own", entries);
    }
    return cover;
  }

  private String nameOfComponent(int component) {
    Adjacency members = graph.condensation().members();
    String name = '"' + names.apply(members.get(members.start(component))) + '"';
    return members.degree(component) > 1 ? "the cycle through " + name : name;
  }
}
