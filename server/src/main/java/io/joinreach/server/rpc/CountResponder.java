package io.joinreach.server.rpc;

import io.joinreach.core.question.Tally;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.CountResponse;

/** Count. */
final class CountResponder implements Responder {
  private final Scope scope;
  private final Tally tally;

  CountResponder(Backend backend, byte[] bytes, Turn turn) {
    CountRequest request = backend.parse(CountRequest.parser(), bytes, turn);
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
    tally = scope.tally(request.getDirection(), request.getQuery());
  }

  @Override
  public Step advance(Wire out) {
    if (!tally.advance(scope.turn())) {
      return Step.PAUSE;
    }
    out.number(CountResponse.COUNT_FIELD_NUMBER, tally.count());
    out.text(CountResponse.VERSION_FIELD_NUMBER, scope.version());
    return Step.FINISH;
  }
}
