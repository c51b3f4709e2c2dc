package io.joinreach.core.question;

import io.joinreach.core.query.Direction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One question in the caller's own words, whichever door it came by. An {@link Asker} answers it.
 *
 * @param excludeSelf leaves every vertex that the question names out of the answer
 * @param orderBy a ranking to list by, with unranked vertices last
 */
public record Question(
    Subject subject, boolean excludeSelf, @Nullable String orderBy, boolean descending) {

  /** Which vertices are asked for. */
  public sealed interface Subject {}

  /**
   * The join of a target in each graph.
   *
   * @param vertex the target of each graph that {@code targets} does not name
   */
  public record Targeted(Direction direction, @Nullable Vertex vertex, Map<String, Target> targets)
      implements Subject {}

  /** The set that an expression names. Parameters that it does not use are ignored. */
  public record Where(String expression, Map<String, Values> parameters) implements Subject {}

  /** What a {@link Targeted} question asks of one graph. */
  public sealed interface Target {}

  /** One vertex. */
  public sealed interface Vertex extends Target {}

  /** A vertex by its name, alias or label. */
  public record ByName(String name) implements Vertex {}

  /** A vertex by its id, which holds in one version only. The door sees to that. */
  public record ById(int id) implements Vertex {}

  /** Scores of at most this or, for successors, at least this. */
  public record Bound(String score) implements Target {}

  /** Leaves the graph out. */
  public record Any() implements Target {}

  /** A parameter's values: texts, which are never parsed as syntax, and vertices by id. */
  public record Values(List<String> texts, List<Integer> ids) {
    public static Values of(List<String> texts) {
      return new Values(texts, List.of());
    }
  }

  /** The question in no particular order, with nothing left out. */
  public static Question of(Subject subject) {
    return new Question(subject, false, null, false);
  }

  /** The same question about something else. */
  public Question about(Subject other) {
    return new Question(other, excludeSelf, orderBy, descending);
  }
}
