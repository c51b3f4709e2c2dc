package io.joinreach.core.query;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.score.ScoreTable;
import java.util.Arrays;

/**
 * A question to one index: a direction and a target in each graph. For one thread, and reused so
 * that asking allocates nothing. It may change once {@link Cursor#start} has returned.
 *
 * <p>Graphs are given by {@link Index#graphNumber}. What cannot be answered throws {@link
 * InvalidQueryException}.
 */
public final class Query {
  /** What {@link #targetIn} gives for a graph that is left out. */
  static final int ANY = -2;

  /** What {@link #targetIn} gives for a ranking that has a bound. */
  static final int BOUND = -3;

  final Index index;
  Direction direction = Direction.PREDECESSORS;
  int vertex = NONE;
  boolean hasOwnTargets;
  boolean excludesSelf;
  int orderGraph = NONE;
  boolean descending;

  private final int[] targets;

  /** For a bound: how many of the ranking's lowest levels are within it, or for successors not. */
  private final int[] boundLevels;

  Query(Index index) {
    this.index = index;
    targets = new int[index.graphs().size()];
    boundLevels = new int[targets.length];
    Arrays.fill(targets, NONE);
  }

  /** Forgets everything, and begins a question in this direction. */
  public Query reset(Direction newDirection) {
    direction = newDirection;
    vertex = NONE;
    excludesSelf = false;
    orderGraph = NONE;
    if (hasOwnTargets) {
      Arrays.fill(targets, NONE);
      hasOwnTargets = false;
    }
    return this;
  }

  /** Sets the target of every graph that gets none of its own. */
  public Query vertex(int id) {
    vertex = index.checked(id);
    return this;
  }

  public Query target(int graph, int id) {
    return own(graph, index.checked(id));
  }

  /** Asks for scores of at most this or, for successors, at least this. */
  public Query bound(int graph, String score) {
    ScoreTable scores =
        index.graphs().get(graph).requireRanking("takes no bound; give it a vertex").scores();
    try {
      boolean atMost = direction == Direction.PREDECESSORS;
      return bound(graph, atMost ? scores.levelsAtMost(score) : scores.levelsBelow(score));
    } catch (IllegalArgumentException e) {
      throw new InvalidQueryException("bound of " + name(graph) + ": " + e.getMessage());
    }
  }

  /** Asks for a ranking's lowest {@code levels} or, for successors, for all the others. */
  public Query bound(int graph, int levels) {
    boundLevels[graph] = levels;
    return own(graph, BOUND);
  }

  /** Leaves a graph out. */
  public Query any(int graph) {
    return own(graph, ANY);
  }

  /** Leaves every vertex that this query names out of the answer. */
  public Query excludeSelf() {
    excludesSelf = true;
    return this;
  }

  /** Lists by a ranking's scores. Unranked vertices come last either way. */
  public Query orderBy(int graph, boolean greatestFirst) {
    index.graphs().get(graph).requireOrder();
    orderGraph = graph;
    descending = greatestFirst;
    return this;
  }

  /** A vertex, {@link #ANY} or {@link #BOUND}. */
  int targetIn(int graph) {
    int target = hasOwnTargets && targets[graph] != NONE ? targets[graph] : vertex;
    if (target == NONE) {
      throw new InvalidQueryException(
          "graph " + name(graph) + " has no target; give a vertex for it, or for all graphs");
    }
    return target;
  }

  /** How many slots of a ranking's line lie within its bound. They are the first. */
  int slotsWithinBound(int graph, StoredCover cover) {
    return index.graphs().get(graph).slotsBefore(boundLevels[graph], cover, direction);
  }

  private Query own(int graph, int target) {
    targets[graph] = target;
    hasOwnTargets = true;
    return this;
  }

  private String name(int graph) {
    return '"' + index.graphs().get(graph).name() + '"';
  }
}
