package io.joinreach.indexer.plan;

import io.joinreach.core.query.Direction;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/**
 * What the user decides about a build. The planner decides the rest.
 *
 * @param methods forced methods, by the graph's name
 * @param sizeBudget the bytes that covers and kernels may take, if not the default of {@link
 *     Budget}
 * @param storesAnswers false lets tests and benchmarks see the kernels at work on every query
 * @param storesNameMap false keeps the build clear of Chronicle, and leaves the map to the server
 */
public record IndexOptions(
    Map<String, Method> methods,
    Set<Direction> directions,
    Favor favor,
    OptionalLong sizeBudget,
    boolean storesAnswers,
    boolean storesNameMap) {

  public static final IndexOptions DEFAULTS =
      new IndexOptions(
          Map.of(), EnumSet.allOf(Direction.class), Favor.AUTO, OptionalLong.empty(), true, true);

  public IndexOptions {
    if (directions.isEmpty()) {
      throw new IllegalArgumentException("an index needs a direction");
    }
    methods = Map.copyOf(methods);
    directions = Set.copyOf(directions);
  }

  public IndexOptions withMethod(String graph, Method method) {
    Map<String, Method> more = new HashMap<>(methods);
    more.put(graph, method);
    return new IndexOptions(more, directions, favor, sizeBudget, storesAnswers, storesNameMap);
  }

  public IndexOptions withOnly(Direction direction) {
    return new IndexOptions(
        methods, Set.of(direction), favor, sizeBudget, storesAnswers, storesNameMap);
  }

  public IndexOptions withFavor(Favor newFavor) {
    return new IndexOptions(
        methods, directions, newFavor, sizeBudget, storesAnswers, storesNameMap);
  }

  public IndexOptions withSizeBudget(long bytes) {
    return new IndexOptions(
        methods, directions, favor, OptionalLong.of(bytes), storesAnswers, storesNameMap);
  }

  public IndexOptions withStoredAnswers(boolean stores) {
    return new IndexOptions(methods, directions, favor, sizeBudget, stores, storesNameMap);
  }

  public IndexOptions withoutNameMap() {
    return new IndexOptions(methods, directions, favor, sizeBudget, storesAnswers, false);
  }
}
