package io.joinreach.server.rpc;

import io.joinreach.core.question.Question;
import io.joinreach.server.call.Refusal;
import io.joinreach.v1.Direction;
import io.joinreach.v1.Query;
import io.joinreach.v1.Target;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates the API's queries into questions, under the rules of a {@link Scope}. */
final class Questions {
  private Questions() {}

  static Question of(Scope scope, Direction direction, Query query) {
    return of(scope, direction, query, "", false);
  }

  static Question of(
      Scope scope, Direction direction, Query query, String orderBy, boolean descending) {
    return new Question(
        targeted(scope, direction, query),
        query.getExcludeSelf(),
        orderBy.isEmpty() ? null : scope.withinLimit(orderBy),
        descending);
  }

  static Question.Vertex byName(Scope scope, String name) {
    return new Question.ByName(scope.withinLimit(name));
  }

  static Question.Vertex byId(Scope scope, int id) {
    scope.requirePinned();
    return new Question.ById(id);
  }

  private static Question.Targeted targeted(Scope scope, Direction direction, Query query) {
    return new Question.Targeted(
        Directions.of(direction),
        vertex(scope, query),
        query.getTargetsCount() == 0 ? Map.of() : targets(scope, query));
  }

  private static Question.@Nullable Vertex vertex(Scope scope, Query query) {
    if (query.hasVertex()) {
      return byName(scope, query.getVertex());
    }
    return query.hasVertexId() ? byId(scope, query.getVertexId()) : null;
  }

  private static Map<String, Question.Target> targets(Scope scope, Query query) {
    Map<String, Question.Target> targets = new LinkedHashMap<>();
    query
        .getTargetsMap()
        .forEach(
            (graph, target) -> targets.put(scope.withinLimit(graph), target(scope, graph, target)));
    return targets;
  }

  private static Question.Target target(Scope scope, String graph, Target target) {
    if (target.hasVertex()) {
      return byName(scope, target.getVertex());
    } else if (target.hasVertexId()) {
      return byId(scope, target.getVertexId());
    } else if (target.hasBound()) {
      return new Question.Bound(scope.withinLimit(target.getBound()));
    } else if (target.getAny()) {
      return new Question.Any();
    }
    // If the graph is unknown too, that is the thing to report.
    scope.asker().vocabulary().graph(graph);
    throw Refusal.invalid(
        "the target of graph \"" + graph + "\" needs a vertex, a bound, or any set to true");
  }
}
