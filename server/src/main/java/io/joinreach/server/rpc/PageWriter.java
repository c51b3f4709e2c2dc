package io.joinreach.server.rpc;

import io.joinreach.core.question.Pager;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.ListPredecessorsResponse;

/** Encodes a pager's results as names or ids, until the wire reaches a size. */
record PageWriter(Scope scope, boolean returnIds, Wire out, int fullSize) implements Pager.Sink {
  /** The size at which a page that is one message ends, so that it holds up nothing for long. */
  static final int PAGE_BYTES = 256 << 10;

  // ListSuccessorsResponse and LookupResult use the same numbers.
  private static final int VERTICES = ListPredecessorsResponse.VERTICES_FIELD_NUMBER;
  private static final int IDS = ListPredecessorsResponse.IDS_FIELD_NUMBER;

  @Override
  public boolean isFull() {
    return out.size() >= fullSize;
  }

  @Override
  public int take(int[] ids, int from, int to) {
    int stop = to;
    if (returnIds) {
      out.ids(IDS, ids, from, to);
    } else {
      stop = out.names(VERTICES, scope.index().names(), ids, from, to, fullSize);
    }
    scope.backend().metrics().sent(stop - from);
    return stop;
  }
}
