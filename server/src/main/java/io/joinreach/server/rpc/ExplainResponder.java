package io.joinreach.server.rpc;

import io.joinreach.core.explain.Explainer;
import io.joinreach.core.explain.SearchLimitException;
import io.joinreach.core.question.Question;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.Direction;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.Pair;

/** Explain. Its search cannot be sliced, so it always runs on a worker. */
final class ExplainResponder implements Responder {
  private final Scope scope;
  private final ExplainRequest request;

  ExplainResponder(Backend backend, byte[] bytes, Turn turn) {
    request = backend.parse(ExplainRequest.parser(), bytes, turn);
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
  }

  @Override
  public Step advance(Wire out) {
    scope.turn().mayTakeLong();
    ExplainResponse response = explain().setVersion(scope.version()).build();
    scope.backend().checkResponse(response.getSerializedSize());
    out.fieldsOf(response);
    return Step.FINISH;
  }

  private ExplainResponse.Builder explain() {
    int maxVisited = scope.backend().limits().getInt(Limit.MAX_EXPLAIN_VERTICES);
    boolean ofSet = request.hasQuery() || request.hasVertex() || request.hasVertexId();
    try {
      return ofSet ? explainMembership(maxVisited) : explainPair(request.getPair(), maxVisited);
    } catch (SearchLimitException _) {
      throw scope
          .backend()
          .past(Limit.MAX_EXPLAIN_VERTICES, "the explanation visits too many vertices");
    }
  }

  private ExplainResponse.Builder explainPair(Pair pair, int maxVisited) {
    return Explanations.toApi(
        Explainer.explain(
            scope.index(),
            scope.from(pair),
            scope.to(pair),
            maxVisited,
            scope.turn()::isAbandoned));
  }

  private ExplainResponse.Builder explainMembership(int maxVisited) {
    if (request.hasPair()) {
      throw Refusal.invalid("Explain takes a pair, or a query and a vertex, but not both");
    }
    if (!request.getQuery().hasExpression()) {
      throw Refusal.invalid("Explain needs a query with an expression, or else a pair alone");
    }
    Question question =
        QueryTranslator.of(scope, Direction.DIRECTION_UNSPECIFIED, request.getQuery());
    return Explanations.toApi(
        scope.asker().explain(question, candidate(), maxVisited, scope.turn()::isAbandoned));
  }

  private Question.Vertex candidate() {
    return switch (request.getCandidateCase()) {
      case VERTEX -> QueryTranslator.byName(scope, request.getVertex());
      case VERTEX_ID -> QueryTranslator.byId(scope, request.getVertexId());
      case CANDIDATE_NOT_SET ->
          throw Refusal.invalid("Explain needs vertex or vertex_id with a query");
    };
  }
}
