package io.joinreach.cli.source;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One query, by names.
 *
 * @param vertex the target in every graph that {@code targets} does not name
 * @param count asks for the size of the answer instead of its names
 * @param limit the most names to list; positive
 * @param orderBy a ranking to sort the names by
 */
public record Question(
    @Nullable String vertex,
    Map<String, Target> targets,
    boolean successors,
    boolean excludeSelf,
    boolean count,
    int limit,
    @Nullable String orderBy,
    boolean descending) {

  /** An index has fewer vertices than this. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  /** What a question asks of one graph. */
  public sealed interface Target {}

  public record Vertex(String name) implements Target {}

  public record Bound(String score) implements Target {}

  public record Any() implements Target {}

  /** The same question about another vertex. */
  public Question about(String other) {
    return new Question(other, targets, successors, excludeSelf, count, limit, orderBy, descending);
  }

  /** The same question, with these targets for the graphs that have none yet. */
  public Question about(Map<String, Target> others) {
    Map<String, Target> all = new LinkedHashMap<>(others);
    all.putAll(targets);
    return new Question(null, all, successors, excludeSelf, count, limit, orderBy, descending);
  }
}
