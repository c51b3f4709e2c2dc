package io.joinreach.server.rpc;

import io.joinreach.core.question.VersionMark;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Turn;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the version that answers each query of one Lookup request: that of its page token, or else
 * the request's own. It holds two leases at most, however many versions the tokens name.
 */
final class LookupScopes {
  private final Backend backend;
  private final LookupRequest request;
  private final Turn turn;

  /** Null if the index or the pinned version is not served. */
  private @Nullable Scope own;

  private @Nullable Refusal notServed;
  private @Nullable Scope ofToken;

  LookupScopes(Backend backend, LookupRequest request, Turn turn) {
    this.backend = backend;
    this.request = request;
    this.turn = turn;
    try {
      own = backend.open(request.getIndex(), request.getVersion(), turn);
    } catch (Refusal e) {
      notServed = e;
    }
  }

  /** The version of the queries without a token, or empty if there is none. */
  String ownVersion() {
    return own == null ? "" : own.version();
  }

  /**
   * The scope of a query, which lasts until the next call.
   *
   * @throws Refusal if no version can answer it
   */
  Scope of(LookupQuery query) {
    VersionMark token = VersionMark.inToken(query.getList().getPageToken());
    if (own != null && (token == null || token.equals(own.lease().version().mark()))) {
      return own;
    } else if (token == null) {
      throw Objects.requireNonNull(notServed);
    }
    if (ofToken != null && !token.equals(ofToken.lease().version().mark())) {
      turn.drop(ofToken.lease());
      ofToken = null;
    }
    if (ofToken == null) {
      ofToken = backend.open(request.getIndex(), request.getVersion(), token, turn);
    }
    return ofToken;
  }
}
