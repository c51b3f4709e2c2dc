package io.joinreach.server.rpc;

import io.joinreach.core.question.Question;
import io.joinreach.server.call.Refusal;
import io.joinreach.v1.Direction;
import io.joinreach.v1.Query;
import io.joinreach.v1.Target;
import io.joinreach.v1.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates the API's queries into questions, under the rules of a {@link Scope}. */
final class QueryTranslator {
  /** Checking or hashing more values than this takes more than a slice. */
  private static final int MAX_VALUES_ON_LOOP = 1024;

  private QueryTranslator() {}

  static Question of(Scope scope, Direction direction, Query query) {
    return of(scope, direction, query, "", false);
  }

  static Question of(
      Scope scope, Direction direction, Query query, String orderBy, boolean descending) {
    return new Question(
        query.hasExpression() ? where(scope, query) : targeted(scope, direction, query),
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

  /** Whether one pass over a question's parameters is too long for an event loop. */
  static boolean isBulky(Question question) {
    return question.subject() instanceof Question.Where where
        && where.parameters().values().stream()
                .mapToLong(values -> 1L + values.texts().size() + values.ids().size())
                .sum()
            > MAX_VALUES_ON_LOOP;
  }

  private static Question.Where where(Scope scope, Query query) {
    if (query.getTargetsCount() > 0) {
      throw Refusal.invalid("an expression takes no targets; write them into it, joined by and");
    }
    Map<String, Question.Values> parameters = new LinkedHashMap<>();
    long seen = 0;
    for (Map.Entry<String, Values> parameter : query.getParametersMap().entrySet()) {
      Values values = parameter.getValue();
      seen += 1 + values.getValuesCount() + values.getIdsCount();
      if (seen > MAX_VALUES_ON_LOOP) {
        scope.turn().mayTakeLong();
      }
      values.getValuesList().forEach(scope::withinLimit);
      if (values.getIdsCount() > 0) {
        scope.requirePinned();
      }
      parameters.put(
          scope.withinLimit(parameter.getKey()),
          new Question.Values(values.getValuesList(), values.getIdsList()));
    }
    return new Question.Where(query.getExpression(), parameters);
  }

  private static Question.Targeted targeted(Scope scope, Direction direction, Query query) {
    if (query.getParametersCount() > 0) {
      throw Refusal.invalid("parameters need an expression; set one, or leave them out");
    }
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
