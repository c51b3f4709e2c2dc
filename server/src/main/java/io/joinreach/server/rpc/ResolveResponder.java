package io.joinreach.server.rpc;

import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.ResolveResponse;

/** Resolve. */
final class ResolveResponder implements Responder {
  private final ResolveRequest request;
  private final Scope scope;

  /** The ids of the request's names, and then the request's own ids. */
  private final int[] ids;

  private int resolved;

  ResolveResponder(Backend backend, byte[] bytes, Turn turn) {
    request = backend.parse(ResolveRequest.parser(), bytes, turn);
    int items = request.getVerticesCount() + request.getIdsCount();
    backend.checkBatch(items);
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
    ids = new int[items];
  }

  @Override
  public Step advance(Wire out) {
    int names = request.getVerticesCount();
    while (resolved < ids.length) {
      if (resolved < names) {
        ids[resolved] = scope.vertex(request.getVertices(resolved));
      } else {
        ids[resolved] = scope.vertex(request.getIds(resolved - names));
        out.names(
            ResolveResponse.VERTICES_FIELD_NUMBER,
            scope.index().names(),
            ids,
            resolved,
            resolved + 1,
            Integer.MAX_VALUE);
        scope.backend().checkResponse(out.size());
      }
      if (++resolved < ids.length && scope.turn().isSpent()) {
        return Step.PAUSE;
      }
    }
    if (names > 0) {
      out.ids(ResolveResponse.IDS_FIELD_NUMBER, ids, 0, names);
    }
    out.text(ResolveResponse.VERSION_FIELD_NUMBER, scope.version());
    scope.backend().checkResponse(out.size());
    return Step.FINISH;
  }
}
