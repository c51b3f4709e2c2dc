package io.joinreach.server.rpc;

import io.joinreach.core.query.Index;
import io.joinreach.core.question.Asker;
import io.joinreach.core.question.Pager;
import io.joinreach.core.question.Question;
import io.joinreach.core.question.Tally;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Turn;
import io.joinreach.server.catalog.Lease;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.Direction;
import io.joinreach.v1.Pair;
import io.joinreach.v1.Query;
import java.nio.charset.StandardCharsets;

/**
 * The version that answers one request, and the server's own rules for the request's names and ids.
 *
 * @param pinned whether the request named this version, as it must to use ids
 */
record Scope(Backend backend, Turn turn, Lease lease, boolean pinned) {
  private static final int MAX_BYTES_PER_CHAR = 3;

  Asker asker() {
    return lease.asker();
  }

  Index index() {
    return lease.index();
  }

  String version() {
    return index().version();
  }

  /** Starts on a page. A request's {@code limit} is unsigned, and 0 means all. */
  Pager pager(Question question, String pageToken, int limit) {
    long most = limit == 0 ? Long.MAX_VALUE : Integer.toUnsignedLong(limit);
    Pager pager = new Pager(asker(), question, pageToken, most, turn);
    if (QueryTranslator.isBulky(question)) {
      // The first token hashes the question. Its translation has brought the call to a worker.
      pager.token();
    }
    return pager;
  }

  Tally tally(Direction direction, Query query) {
    return new Tally(asker(), QueryTranslator.of(this, direction, query), turn);
  }

  boolean check(Pair pair) {
    if (index().checksSlowly()) {
      turn.mayTakeLong();
    }
    return asker().cursor().check(from(pair), to(pair));
  }

  int from(Pair pair) {
    return switch (pair.getStartCase()) {
      case FROM_VERTEX -> vertex(pair.getFromVertex());
      case FROM_ID -> vertex(pair.getFromId());
      case START_NOT_SET -> throw Refusal.invalid("a pair needs from_vertex or from_id");
    };
  }

  int to(Pair pair) {
    return switch (pair.getEndCase()) {
      case TO_VERTEX -> vertex(pair.getToVertex());
      case TO_ID -> vertex(pair.getToId());
      case END_NOT_SET -> throw Refusal.invalid("a pair needs to_vertex or to_id");
    };
  }

  int vertex(String name) {
    return asker().vocabulary().vertex(withinLimit(name), turn);
  }

  int vertex(int id) {
    requirePinned();
    return index().checked(id);
  }

  void requirePinned() {
    if (!pinned) {
      throw Refusal.invalid("ids hold in one version only; set version to the one that gave them");
    }
  }

  String withinLimit(String name) {
    long limit = backend.limits().get(Limit.MAX_NAME_BYTES);
    if ((long) name.length() * MAX_BYTES_PER_CHAR > limit) {
      int bytes = name.getBytes(StandardCharsets.UTF_8).length;
      if (bytes > limit) {
        throw backend.past(Limit.MAX_NAME_BYTES, "a name has " + bytes + " bytes");
      }
    }
    return name;
  }
}
