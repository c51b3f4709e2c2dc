package io.joinreach.server.rpc;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Wire;
import io.joinreach.server.catalog.Lease;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the results of one list query, from its page token to its limit.
 *
 * <p>It always finds the next result before it stops, so a token is given only when one follows.
 */
final class PageWriter {
  // ListSuccessorsResponse and LookupResult use the same numbers.
  private static final int VERTICES = ListPredecessorsResponse.VERTICES_FIELD_NUMBER;
  private static final int IDS = ListPredecessorsResponse.IDS_FIELD_NUMBER;

  private static final byte[] START = new byte[0];

  /** Why {@link #write} returned. */
  enum Stop {
    /** The slice is spent. */
    PAUSED,
    /** The wire is full, and results within the limit remain. */
    FULL,
    /** The limit is reached, and results remain. */
    LIMITED,
    /** No result remains. */
    COMPLETE
  }

  private final Scope scope;
  private final ListSpec spec;
  private final Cursor cursor;
  private final int[] chunk;

  /** The cursor's position before the first result of {@link #chunk}. */
  private byte[] chunkPosition = START;

  private @Nullable PageToken lastToken;
  private int next;
  private int end;
  private int toSkip;
  private long allowed;

  PageWriter(Scope scope, ListSpec spec) {
    this.scope = scope;
    this.spec = spec;
    this.cursor = scope.lease().cursor();
    this.chunk = scope.lease().ids();
    this.allowed = spec.maxResults();

    // A stale token is the first thing to report: the query's vertex may be gone with its version.
    PageToken token = spec.pageToken().isEmpty() ? null : check(PageToken.parse(spec.pageToken()));
    scope.start(spec.direction(), spec.query(), spec.orderBy(), spec.descending());
    if (token != null) {
      seek(token);
    }
  }

  /**
   * Writes results until there is a reason to stop, such as the wire's size reaching {@code full}.
   */
  Stop write(Wire out, int full) {
    boolean progressed = false;
    while (true) {
      if (next == end) {
        if (cursor.done()) {
          return Stop.COMPLETE;
        }
        if (progressed && scope.turn().isSpent()) {
          return Stop.PAUSED;
        }
        fillChunk();
      } else if (allowed == 0) {
        return Stop.LIMITED;
      } else if (out.size() >= full) {
        return Stop.FULL;
      } else {
        writeChunk(out, full);
      }
      progressed = true;
    }
  }

  /** The token for what follows, after {@link Stop#FULL} or {@link Stop#LIMITED}. */
  String token() {
    long version = lastToken == null ? versionHash() : lastToken.version();
    long query = lastToken == null ? spec.hash() : lastToken.query();
    lastToken = new PageToken(version, query, next, chunkPosition);
    return lastToken.text();
  }

  /** A small answer stays in one chunk, and so never pays for a position. */
  private void fillChunk() {
    // A new chunk at the limit lets the next page start exactly there, with nothing to skip.
    if (end >= Lease.CHUNK_IDS / 2 || (allowed == 0 && end > 0)) {
      chunkPosition = cursor.position();
      end = 0;
    }
    int wanted = toSkip + Math.clamp(allowed, 1, Lease.CHUNK_IDS);
    int found = cursor.fill(chunk, end, Math.min(wanted, Lease.CHUNK_IDS - end));
    int skipped = Math.min(toSkip, found);
    toSkip -= skipped;
    next = end + skipped;
    end += found;
  }

  private void writeChunk(Wire out, int full) {
    int stop = next + (int) Math.min(end - next, allowed);
    if (spec.returnIds()) {
      out.ids(IDS, chunk, next, stop);
    } else {
      stop = out.names(VERTICES, scope.index().names(), chunk, next, stop, full);
    }
    scope.backend().metrics().sent(stop - next);
    allowed -= stop - next;
    next = stop;
  }

  private PageToken check(PageToken token) {
    if (token.version() != versionHash()) {
      throw scope.stale("the page token is from another version");
    }
    if (token.query() != spec.hash()) {
      throw Refusal.of(
          Reason.REASON_INVALID_PAGE_TOKEN,
          "the page token belongs to another query; send the same query, order_by and descending");
    }
    lastToken = token;
    return token;
  }

  private void seek(PageToken token) {
    chunkPosition = token.position();
    toSkip = token.skip();
    if (chunkPosition.length > 0) {
      try {
        cursor.seek(chunkPosition);
      } catch (InvalidQueryException _) {
        throw PageToken.malformed();
      }
    }
  }

  private long versionHash() {
    return PageToken.hash(List.of(scope.version()));
  }
}
