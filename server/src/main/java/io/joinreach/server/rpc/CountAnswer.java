package io.joinreach.server.rpc;

import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.CountResponse;

/** Count. */
final class CountAnswer implements Responder {
  private final Scope scope;
  private final Counting counting;

  CountAnswer(Backend backend, byte[] bytes, Turn turn) {
    CountRequest request = backend.parse(CountRequest.parser(), bytes, turn);
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
    counting = new Counting(scope, request.getDirection(), request.getQuery());
  }

  @Override
  public Step advance(Wire out) {
    if (!counting.advance()) {
      return Step.PAUSE;
    }
    out.number(CountResponse.COUNT_FIELD_NUMBER, counting.count());
    out.text(CountResponse.VERSION_FIELD_NUMBER, scope.version());
    return Step.FINISH;
  }
}
