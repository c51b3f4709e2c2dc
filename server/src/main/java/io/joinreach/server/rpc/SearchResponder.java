package io.joinreach.server.rpc;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.vocabulary.Vocabulary;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.v1.SearchMatch;
import io.joinreach.v1.SearchRequest;
import io.joinreach.v1.SearchResponse;
import java.util.List;

/** Search. It can take milliseconds and cannot be sliced, so it runs on a worker. */
final class SearchResponder implements Responder {
  private static final int DEFAULT_MATCHES = 10;
  private static final int MAX_MATCHES = 100;

  private final Scope scope;
  private final String prefix;
  private final int limit;

  SearchResponder(Backend backend, byte[] bytes, Turn turn) {
    SearchRequest request = backend.parse(SearchRequest.parser(), bytes, turn);
    scope = backend.open(request.getIndex(), request.getVersion(), turn);
    prefix = scope.withinLimit(request.getPrefix());
    if (Integer.toUnsignedLong(request.getLimit()) > MAX_MATCHES) {
      throw Refusal.invalid("a search gives at most " + MAX_MATCHES + " matches; lower the limit");
    }
    limit = request.getLimit() == 0 ? DEFAULT_MATCHES : request.getLimit();
  }

  @Override
  public Step advance(Wire out) {
    scope.turn().mayTakeLong();
    out.text(SearchResponse.VERSION_FIELD_NUMBER, scope.version());
    for (Vocabulary.Match match : scope.asker().vocabulary().startingWith(prefix, limit)) {
      out.message(SearchResponse.MATCHES_FIELD_NUMBER, toApi(match));
      scope.backend().checkResponse(out.size());
    }
    return Step.FINISH;
  }

  private SearchMatch toApi(Vocabulary.Match match) {
    StoredProperty label = scope.index().property(StoredProperty.LABEL);
    List<String> labels = label == null ? List.of() : label.valuesOf(match.vertex());
    return SearchMatch.newBuilder()
        .setVertex(scope.index().names().name(match.vertex()))
        .setText(match.text())
        .setProperty(match.property())
        .setLabel(labels.isEmpty() ? "" : labels.getFirst())
        .build();
  }
}
