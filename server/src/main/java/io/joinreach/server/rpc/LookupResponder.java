package io.joinreach.server.rpc;

import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.question.Pager;
import io.joinreach.core.question.Question;
import io.joinreach.core.question.Tally;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.CountQuery;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One request of a Lookup stream: its queries in order, each with its own status. A response names
 * one version, so a new one begins wherever a page token leads to another.
 */
final class LookupResponder implements Responder {
  private static final int NOT_OPEN = -1;

  private final Backend backend;
  private final Turn turn;
  private final LookupRequest request;
  private final LookupScopes scopes;

  /** The version of the response being written. */
  private String version;

  private int answered;

  // The query in progress, when it takes more than one slice.
  private @Nullable Scope scope;
  private @Nullable Refusal notServed;
  private int resultStart = NOT_OPEN;
  private @Nullable Pager pager;
  private @Nullable Tally tally;

  LookupResponder(Backend backend, byte[] bytes, Turn turn) {
    this.backend = backend;
    this.turn = turn;
    request = backend.parse(LookupRequest.parser(), bytes, turn);
    backend.checkBatch(request.getQueriesCount());
    scopes = new LookupScopes(backend, request, turn);
    version = scopes.ownVersion();
  }

  @Override
  public Step advance(Wire out) {
    int queries = request.getQueriesCount();
    while (answered < queries) {
      LookupQuery query = request.getQueries(answered);
      if (scope == null && notServed == null && !openScope(query, out)) {
        return Step.SEND;
      }
      if (!writeResult(query, out)) {
        return Step.PAUSE;
      }
      if (++answered < queries) {
        if (out.size() >= Wire.BATCH_BYTES) {
          writeVersion(out);
          return Step.SEND;
        }
        if (turn.isSpent()) {
          return Step.PAUSE;
        }
      }
    }
    backend.metrics().lookedUp(queries);
    writeVersion(out);
    return Step.FINISH;
  }

  /** Finds the query's version, and tells whether its result can join the response in progress. */
  private boolean openScope(LookupQuery query, Wire out) {
    try {
      scope = scopes.of(query);
    } catch (Refusal e) {
      notServed = e;
    }
    String next = scope == null ? scopes.ownVersion() : scope.version();
    boolean joins = out.size() == 0 || next.equals(version);
    if (!joins) {
      writeVersion(out);
    }
    version = next;
    return joins;
  }

  /** Goes on with one query's result, and tells whether it is whole. */
  private boolean writeResult(LookupQuery query, Wire out) {
    if (resultStart == NOT_OPEN) {
      resultStart = out.open(LookupResponse.RESULTS_FIELD_NUMBER);
    }
    try {
      if (!writeAnswer(query, out)) {
        return false;
      }
    } catch (Refusal e) {
      writeFailure(e, out);
    } catch (InvalidQueryException e) {
      writeFailure(Refusal.of(e), out);
    }
    out.number(LookupResult.TAG_FIELD_NUMBER, query.getTag());
    out.close(resultStart);
    resultStart = NOT_OPEN;
    scope = null;
    notServed = null;
    pager = null;
    tally = null;
    return true;
  }

  private void writeFailure(Refusal refusal, Wire out) {
    turn.note(refusal);
    out.truncate(resultStart);
    out.message(LookupResult.FAILURE_FIELD_NUMBER, refusal.failure());
  }

  private boolean writeAnswer(LookupQuery query, Wire out) {
    if (scope == null) {
      throw Objects.requireNonNull(notServed);
    }
    return switch (query.getKindCase()) {
      case LIST -> writePage(scope, query.getList(), out);
      case COUNT -> writeCount(scope, query.getCount(), out);
      case CHECK -> {
        out.number(LookupResult.REACHES_FIELD_NUMBER, scope.check(query.getCheck()) ? 1 : 0);
        yield true;
      }
      case KIND_NOT_SET -> throw Refusal.invalid("a query must set one of list, count and check");
    };
  }

  private boolean writePage(Scope scope, ListQuery list, Wire out) {
    if (pager == null) {
      Question question =
          QueryTranslator.of(
              scope, list.getDirection(), list.getQuery(), list.getOrderBy(), list.getDescending());
      pager = scope.pager(question, list.getPageToken(), list.getLimit());
    }
    int fullSize = resultStart + PageWriter.PAGE_BYTES;
    Pager.Stop stop = pager.write(new PageWriter(scope, list.getReturnIds(), out, fullSize), turn);
    if (stop == Pager.Stop.FULL || stop == Pager.Stop.LIMITED) {
      out.text(LookupResult.NEXT_PAGE_TOKEN_FIELD_NUMBER, pager.token());
    }
    return stop != Pager.Stop.PAUSED;
  }

  private boolean writeCount(Scope scope, CountQuery count, Wire out) {
    if (tally == null) {
      tally = scope.tally(count.getDirection(), count.getQuery());
    }
    if (!tally.advance(turn)) {
      return false;
    }
    out.number(LookupResult.COUNT_FIELD_NUMBER, tally.count());
    return true;
  }

  private void writeVersion(Wire out) {
    if (!version.isEmpty()) {
      out.text(LookupResponse.VERSION_FIELD_NUMBER, version);
    }
  }
}
