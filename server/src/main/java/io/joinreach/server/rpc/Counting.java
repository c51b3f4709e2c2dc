package io.joinreach.server.rpc;

import io.joinreach.core.query.Cursor;
import io.joinreach.server.catalog.Lease;
import io.joinreach.v1.Direction;
import io.joinreach.v1.Query;

/** Counts the results of one query: at once where the index can, or else by listing them. */
final class Counting {
  private final Scope scope;
  private long count;
  private boolean done;

  Counting(Scope scope, Direction direction, Query query) {
    this.scope = scope;
    scope.start(Directions.of(direction), query, "", false);
    long quick = scope.lease().cursor().countQuickly();
    done = quick >= 0;
    count = Math.max(quick, 0);
  }

  /** Counts until the slice is spent, and tells whether {@link #count} is now final. */
  boolean advance() {
    Cursor cursor = scope.lease().cursor();
    while (!done) {
      count += cursor.fill(scope.lease().ids(), 0, Lease.CHUNK_IDS);
      done = cursor.done();
      if (!done && scope.turn().isSpent()) {
        return false;
      }
    }
    return true;
  }

  long count() {
    return count;
  }
}
