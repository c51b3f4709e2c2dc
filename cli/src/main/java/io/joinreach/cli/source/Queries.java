package io.joinreach.cli.source;

import io.joinreach.client.Query;
import io.joinreach.core.query.Direction;
import io.joinreach.core.question.Question;
import java.util.Map;

/** Translates questions into the SDK's queries. */
final class Queries {
  private Queries() {}

  static Query of(AnswerRequest request) {
    Query query = of(request.question());
    return request.limit() == AnswerRequest.NO_LIMIT ? query : query.limit(request.limit());
  }

  static Query of(Question question) {
    Query query =
        switch (question.subject()) {
          case Question.Targeted targeted -> of(targeted);
          case Question.Where where -> of(where);
        };
    String ranking = question.orderBy();
    if (ranking != null) {
      query = question.descending() ? query.orderByDescending(ranking) : query.orderBy(ranking);
    }
    return question.excludeSelf() ? query.excludeSelf() : query;
  }

  /** The command line has no ids, so a parameter has only texts. */
  private static Query of(Question.Where where) {
    Query query = Query.where(where.expression());
    for (Map.Entry<String, Question.Values> parameter : where.parameters().entrySet()) {
      query = query.param(parameter.getKey(), parameter.getValue().texts());
    }
    return query;
  }

  private static Query of(Question.Targeted targeted) {
    Query query = towards(targeted);
    for (Map.Entry<String, Question.Target> target : targeted.targets().entrySet()) {
      query =
          switch (target.getValue()) {
            case Question.ByName own -> query.in(target.getKey(), own.name());
            case Question.ById own -> query.in(target.getKey(), own.id());
            case Question.Bound bound -> query.bound(target.getKey(), bound.score());
            case Question.Any _ -> query.any(target.getKey());
          };
    }
    return query;
  }

  private static Query towards(Question.Targeted targeted) {
    boolean successors = targeted.direction() == Direction.SUCCESSORS;
    return switch (targeted.vertex()) {
      case null -> successors ? Query.successors() : Query.predecessors();
      case Question.ByName(String name) ->
          successors ? Query.successorsOf(name) : Query.predecessorsOf(name);
      case Question.ById(int id) -> successors ? Query.successorsOf(id) : Query.predecessorsOf(id);
    };
  }
}
