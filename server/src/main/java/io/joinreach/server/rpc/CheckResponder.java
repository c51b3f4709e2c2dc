package io.joinreach.server.rpc;

import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.CheckResponse;

/** Check. */
final class CheckResponder implements Responder {
  private final CheckRequest request;
  private final Scope scope;
  private final CheckResponse.Builder response = CheckResponse.newBuilder();

  CheckResponder(Backend backend, byte[] bytes, Turn turn) {
    request = backend.parse(CheckRequest.parser(), bytes, turn);
    backend.checkBatch(request.getPairsCount());
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
  }

  @Override
  public Step advance(Wire out) {
    while (response.getReachesCount() < request.getPairsCount()) {
      response.addReaches(scope.check(request.getPairs(response.getReachesCount())));
      if (response.getReachesCount() < request.getPairsCount() && scope.turn().isSpent()) {
        return Step.PAUSE;
      }
    }
    out.fieldsOf(response.setVersion(scope.version()).build());
    return Step.FINISH;
  }
}
