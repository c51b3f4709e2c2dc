package io.joinreach.server.rpc;

import io.joinreach.core.query.Direction;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;

/** ListPredecessors, and ListSuccessors, whose messages are the same on the wire. */
final class ListAnswer implements Responder {
  private final Scope scope;
  private final PageWriter listing;

  ListAnswer(Backend backend, Direction direction, byte[] bytes, Turn turn) {
    ListPredecessorsRequest request = backend.parse(ListPredecessorsRequest.parser(), bytes, turn);
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
    listing = new PageWriter(scope, ListSpec.of(direction, request));
  }

  @Override
  public Step advance(Wire out) {
    PageWriter.Stop stop = listing.write(out, Wire.BATCH_BYTES);
    if (stop == PageWriter.Stop.PAUSED) {
      return Step.PAUSE;
    }
    out.text(ListPredecessorsResponse.VERSION_FIELD_NUMBER, scope.version());
    if (stop == PageWriter.Stop.FULL) {
      out.text(ListPredecessorsResponse.RESUME_TOKEN_FIELD_NUMBER, listing.token());
      return Step.SEND;
    }
    if (stop == PageWriter.Stop.LIMITED) {
      out.text(ListPredecessorsResponse.NEXT_PAGE_TOKEN_FIELD_NUMBER, listing.token());
    }
    return Step.FINISH;
  }
}
