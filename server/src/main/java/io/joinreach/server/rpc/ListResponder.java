package io.joinreach.server.rpc;

import io.joinreach.core.question.Pager;
import io.joinreach.core.question.Question;
import io.joinreach.core.question.VersionMark;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.Direction;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;

/** ListPredecessors, and ListSuccessors, whose messages are the same on the wire. */
final class ListResponder implements Responder {
  private final Scope scope;
  private final Pager pager;
  private final boolean returnIds;

  ListResponder(Backend backend, Direction direction, byte[] bytes, Turn turn) {
    ListPredecessorsRequest request = backend.parse(ListPredecessorsRequest.parser(), bytes, turn);
    VersionMark token = VersionMark.inToken(request.getPageToken());
    scope = backend.open(request.getIndex(), request.getVersion(), token, turn);
    Question question =
        QueryTranslator.of(
            scope, direction, request.getQuery(), request.getOrderBy(), request.getDescending());
    pager = scope.pager(question, request.getPageToken(), request.getLimit());
    returnIds = request.getReturnIds();
  }

  @Override
  public Step advance(Wire out) {
    Pager.Stop stop =
        pager.write(new PageWriter(scope, returnIds, out, Wire.BATCH_BYTES), scope.turn());
    if (stop == Pager.Stop.PAUSED) {
      return Step.PAUSE;
    }
    out.text(ListPredecessorsResponse.VERSION_FIELD_NUMBER, scope.version());
    if (stop == Pager.Stop.FULL) {
      out.text(ListPredecessorsResponse.RESUME_TOKEN_FIELD_NUMBER, pager.token());
      return Step.SEND;
    }
    if (stop == Pager.Stop.LIMITED) {
      out.text(ListPredecessorsResponse.NEXT_PAGE_TOKEN_FIELD_NUMBER, pager.token());
    }
    return Step.FINISH;
  }
}
