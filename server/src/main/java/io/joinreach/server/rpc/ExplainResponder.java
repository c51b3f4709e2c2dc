package io.joinreach.server.rpc;

import io.joinreach.core.explain.Explainer;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.SearchLimitException;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.GraphExplanation;
import io.joinreach.v1.Pair;

/** Explain. Its search cannot be sliced, so it always runs on a worker. */
final class ExplainResponder implements Responder {
  private final Scope scope;
  private final Pair pair;

  ExplainResponder(Backend backend, byte[] bytes, Turn turn) {
    ExplainRequest request = backend.parse(ExplainRequest.parser(), bytes, turn);
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
    pair = request.getPair();
  }

  @Override
  public Step advance(Wire out) {
    scope.turn().mayTakeLong();
    Explanation explanation = explain();
    ExplainResponse.Builder builder =
        ExplainResponse.newBuilder()
            .setVersion(scope.version())
            .setFromVertex(explanation.from())
            .setToVertex(explanation.to())
            .setReaches(explanation.reaches());
    explanation.graphs().forEach(evidence -> builder.addGraphs(toApi(evidence)));
    ExplainResponse response = builder.build();
    scope.backend().checkResponse(response.getSerializedSize());
    out.fieldsOf(response);
    return Step.FINISH;
  }

  private Explanation explain() {
    int maxVisited = scope.backend().limits().getInt(Limit.MAX_EXPLAIN_VERTICES);
    try {
      return Explainer.explain(
          scope.index(), scope.from(pair), scope.to(pair), maxVisited, scope.turn()::isAbandoned);
    } catch (SearchLimitException _) {
      throw scope
          .backend()
          .past(Limit.MAX_EXPLAIN_VERTICES, "the search for a path visits too many vertices");
    }
  }

  private static GraphExplanation toApi(Explanation.Evidence evidence) {
    GraphExplanation.Builder graph =
        GraphExplanation.newBuilder()
            .setGraph(evidence.graph())
            .setRanking(evidence.ranking())
            .setReaches(evidence.reaches())
            .addAllPath(evidence.path());
    if (evidence.fromScore() != null) {
      graph.setFromScore(evidence.fromScore());
    }
    if (evidence.toScore() != null) {
      graph.setToScore(evidence.toScore());
    }
    return graph.build();
  }
}
