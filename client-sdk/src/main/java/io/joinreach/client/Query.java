package io.joinreach.client;

import io.joinreach.v1.Direction;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.Target;
import io.joinreach.v1.Values;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the vertices that reach a target, or that it reaches, in every graph of an index; or for
 * the set that an expression names.
 *
 * <pre>{@code
 * Query.predecessorsOf("libssl3").bound("size", 500).excludeSelf().orderBy("size").limit(10)
 * Query.successors().in("folders", "/src").in("teams", "platform")
 * Query.where("pred(depends, $libs) and not pred(depends, legacy)").param("libs", "tls", "json")
 * }</pre>
 *
 * <p>Immutable: each method returns a new query. A vertex given as an {@code int} is an id, which
 * needs a {@linkplain RemoteIndex#pinned pinned} index.
 */
public final class Query {
  private static final Query PREDECESSORS = towards(Direction.DIRECTION_PREDECESSORS);
  private static final Query SUCCESSORS = towards(Direction.DIRECTION_SUCCESSORS);

  private final ListQuery message;

  private Query(ListQuery.Builder message) {
    this.message = message.build();
  }

  private static Query towards(Direction direction) {
    return new Query(ListQuery.newBuilder().setDirection(direction));
  }

  /** The vertices that reach {@code vertex}, itself included. */
  public static Query predecessorsOf(String vertex) {
    return PREDECESSORS.with(query -> query.setVertex(Arguments.text(vertex)));
  }

  /** The vertices that reach the one with this id, itself included. */
  public static Query predecessorsOf(int id) {
    return PREDECESSORS.with(query -> query.setVertexId(Arguments.id(id)));
  }

  /** The vertices that {@code vertex} reaches, itself included. */
  public static Query successorsOf(String vertex) {
    return SUCCESSORS.with(query -> query.setVertex(Arguments.text(vertex)));
  }

  /** The vertices that the one with this id reaches, itself included. */
  public static Query successorsOf(int id) {
    return SUCCESSORS.with(query -> query.setVertexId(Arguments.id(id)));
  }

  /** Predecessors, with every graph's target to be given by {@code in}, {@code bound} or any. */
  public static Query predecessors() {
    return PREDECESSORS;
  }

  /** Successors, with every graph's target to be given by {@code in}, {@code bound} or any. */
  public static Query successors() {
    return SUCCESSORS;
  }

  /**
   * The set that an expression names. It takes {@link #param parameters}, and none of {@code in},
   * {@code bound} and {@code any}. Pass outside text as a parameter, never within the expression.
   */
  public static Query where(String expression) {
    return PREDECESSORS.with(query -> query.setExpression(Arguments.text(expression)));
  }

  /**
   * Sets the values of {@code $name}, in place of any that it had. They are never parsed as syntax,
   * and none give the empty set.
   *
   * @throws IllegalStateException if this query has no expression
   */
  public Query param(String name, Collection<String> values) {
    Values.Builder given = Values.newBuilder();
    values.forEach(value -> given.addValues(Arguments.text(value)));
    return parameter(name, given);
  }

  /** Like {@link #param(String, Collection)}. */
  public Query param(String name, String... values) {
    return param(name, List.of(values));
  }

  /** Like {@link #param(String, Collection)}, with vertices by id. */
  public Query paramIds(String name, Collection<Integer> ids) {
    Values.Builder given = Values.newBuilder();
    ids.forEach(id -> given.addIds(Arguments.id(id)));
    return parameter(name, given);
  }

  /** Gives one graph its own target. */
  public Query in(String graph, String vertex) {
    return target(graph, Target.newBuilder().setVertex(Arguments.text(vertex)));
  }

  /** Gives one graph its own target, by id. */
  public Query in(String graph, int id) {
    return target(graph, Target.newBuilder().setVertexId(Arguments.id(id)));
  }

  /**
   * Keeps predecessors that score at most this in a ranking, or successors that score at least it.
   * In a ranking that was indexed with {@code --reverse}, it is the other way round.
   *
   * @param score written as the ranking's scores were, such as "0.25" or "2024-05-01"
   */
  public Query bound(String ranking, String score) {
    return target(ranking, Target.newBuilder().setBound(Arguments.text(score)));
  }

  /** Like {@link #bound(String, String)}, for a whole number. */
  public Query bound(String ranking, long score) {
    return bound(ranking, Long.toString(score));
  }

  /** Leaves one graph out. */
  public Query any(String graph) {
    return target(graph, Target.newBuilder().setAny(true));
  }

  /** Leaves every vertex that the query names out of the answer. */
  public Query excludeSelf() {
    return with(query -> query.setExcludeSelf(true));
  }

  /** Sorts by a ranking: lowest score first, unless it is reversed. Unranked vertices come last. */
  public Query orderBy(String ranking) {
    return ordered(ranking, false);
  }

  /** Sorts the opposite way to {@link #orderBy}. Unranked vertices still come last. */
  public Query orderByDescending(String ranking) {
    return ordered(ranking, true);
  }

  /** Stops after this many results, at least 1, and gives a token if there are more. */
  public Query limit(int results) {
    return new Query(message.toBuilder().setLimit(Arguments.limit(results)));
  }

  /**
   * Goes on from a token that this query gave, whatever its limit was. A token works on any server
   * that has its version.
   */
  public Query after(String pageToken) {
    if (pageToken.isEmpty()) {
      throw new IllegalArgumentException("the page token is empty");
    }
    return new Query(message.toBuilder().setPageToken(pageToken));
  }

  ListQuery message() {
    return message;
  }

  private Query ordered(String ranking, boolean descending) {
    if (ranking.isEmpty()) {
      throw new IllegalArgumentException("the name of the ranking to order by is empty");
    }
    return new Query(
        message.toBuilder().setOrderBy(Arguments.text(ranking)).setDescending(descending));
  }

  private Query parameter(String name, Values.Builder values) {
    if (!message.getQuery().hasExpression()) {
      throw new IllegalStateException("parameters need an expression; begin with Query.where");
    }
    return with(query -> query.putParameters(Arguments.text(name), values.build()));
  }

  private Query target(String graph, Target.Builder target) {
    // A server that knows no expressions would answer for the targets alone.
    if (message.getQuery().hasExpression()) {
      throw new IllegalStateException("an expression takes no targets; write them into it");
    }
    return with(query -> query.putTargets(Arguments.text(graph), target.build()));
  }

  private Query with(UnaryOperator<io.joinreach.v1.Query.Builder> change) {
    return new Query(message.toBuilder().setQuery(change.apply(message.getQuery().toBuilder())));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query query && message.equals(query.message);
  }

  @Override
  public int hashCode() {
    return message.hashCode();
  }

  @Override
  public String toString() {
    return message.toString().strip().replaceAll("\n *", " ");
  }
}
