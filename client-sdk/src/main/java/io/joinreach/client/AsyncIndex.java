package io.joinreach.client;

import static java.util.Objects.requireNonNull;

import io.joinreach.v1.CountQuery;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.MembershipExplanation;
import io.joinreach.v1.Pair;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.ResolveResponse;
import io.joinreach.v1.SearchMatch;
import io.joinreach.v1.SearchRequest;
import io.joinreach.v1.SelectRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.function.UnaryOperator;

/**
 * The questions of a {@link RemoteIndex}, without blocking. Immutable and safe to share.
 *
 * <p>Futures complete, and subscribers are called, on the client's {@linkplain
 * JoinReachClient.Builder#executor executor}. A future that is cancelled withdraws its question.
 * Each open future holds its question and then its answer, so bound how many there are.
 */
public final class AsyncIndex {
  private final Connection connection;
  private final LookupBatcher batcher;
  private final CallSettings settings;

  AsyncIndex(Connection connection, LookupBatcher batcher, CallSettings settings) {
    this.connection = connection;
    this.batcher = batcher;
    this.settings = settings;
  }

  AsyncIndex with(UnaryOperator<CallSettings> change) {
    return new AsyncIndex(connection, batcher, change.apply(settings));
  }

  /**
   * Streams an answer to each subscriber as one or more pages, no faster than it requests them. The
   * question is asked, and the timeout starts, on subscribing. See {@link RemoteIndex#list}.
   */
  public Flow.Publisher<Page<String>> list(Query query) {
    return publisher(query, ResultForm.NAMES);
  }

  /** Like {@link #list}, with ids for names. */
  public Flow.Publisher<Page<Integer>> listIds(Query query) {
    return publisher(query, ResultForm.IDS);
  }

  /** See {@link RemoteIndex#page}. */
  public CompletableFuture<Page<String>> page(Query query) {
    return lookUp(query, ResultForm.NAMES);
  }

  /** See {@link RemoteIndex#pageOfIds}. */
  public CompletableFuture<Page<Integer>> pageOfIds(Query query) {
    return lookUp(query, ResultForm.IDS);
  }

  /** See {@link RemoteIndex#select}. */
  public CompletableFuture<Page<SelectedRow>> select(Query query, List<String> show) {
    ListQuery list = query.message();
    List<String> columns = show.stream().map(Arguments::text).toList();
    SelectRequest request =
        SelectRequest.newBuilder()
            .setIndex(settings.index())
            .setVersion(settings.version())
            .setQuery(list.getQuery())
            .setDirection(list.getDirection())
            .setLimit(list.getLimit())
            .setPageToken(list.getPageToken())
            .setOrderBy(list.getOrderBy())
            .setDescending(list.getDescending())
            .addAllShow(columns)
            .build();
    return UnaryCall.start(
        connection,
        settings,
        JoinReachServiceGrpc.getSelectMethod(),
        request,
        response -> SelectedRow.pageOf(response, columns));
  }

  /** See {@link RemoteIndex#count}. */
  public CompletableFuture<Versioned<Long>> count(Query query) {
    var count =
        CountQuery.newBuilder()
            .setDirection(query.message().getDirection())
            .setQuery(query.message().getQuery());
    return batcher.submit(
        settings,
        LookupQuery.newBuilder().setCount(count),
        (result, version) -> new Versioned<>(result.getCount(), version));
  }

  /** See {@link RemoteIndex#check(String, String)}. */
  public CompletableFuture<Versioned<Boolean>> check(String from, String to) {
    return checkPair(pair(from, to));
  }

  /** See {@link RemoteIndex#check(int, int)}. */
  public CompletableFuture<Versioned<Boolean>> check(int from, int to) {
    return checkPair(Pair.newBuilder().setFromId(Arguments.id(from)).setToId(Arguments.id(to)));
  }

  /** See {@link RemoteIndex#explain(String, String)}. */
  public CompletableFuture<ExplainResponse> explain(String from, String to) {
    ExplainRequest request =
        ExplainRequest.newBuilder()
            .setIndex(settings.index())
            .setVersion(settings.version())
            .setPair(pair(from, to))
            .build();
    return UnaryCall.start(connection, settings, JoinReachServiceGrpc.getExplainMethod(), request);
  }

  /** See {@link RemoteIndex#explainMembership}. */
  public CompletableFuture<Versioned<MembershipExplanation>> explainMembership(
      Query query, String vertex) {
    ExplainRequest request =
        ExplainRequest.newBuilder()
            .setIndex(settings.index())
            .setVersion(settings.version())
            .setQuery(query.message().getQuery())
            .setVertex(Arguments.text(vertex))
            .build();
    return UnaryCall.start(
        connection,
        settings,
        JoinReachServiceGrpc.getExplainMethod(),
        request,
        response -> new Versioned<>(response.getMembership(), response.getVersion()));
  }

  /** See {@link RemoteIndex#search}. */
  public CompletableFuture<Versioned<List<SearchMatch>>> search(String prefix, int limit) {
    SearchRequest request =
        SearchRequest.newBuilder()
            .setIndex(settings.index())
            .setVersion(settings.version())
            .setPrefix(Arguments.text(prefix))
            .setLimit(Arguments.limit(limit))
            .build();
    return UnaryCall.start(
        connection,
        settings,
        JoinReachServiceGrpc.getSearchMethod(),
        request,
        response -> new Versioned<>(response.getMatchesList(), response.getVersion()));
  }

  /** See {@link RemoteIndex#idsOf}. */
  public CompletableFuture<Versioned<List<Integer>>> idsOf(List<String> names) {
    List<String> asked = names.stream().map(Arguments::text).toList();
    return new ResolveCall<>(
            connection,
            settings,
            asked,
            ResolveRequest.Builder::addAllVertices,
            ResolveResponse::getIdsList)
        .start();
  }

  /** See {@link RemoteIndex#namesOf}. */
  public CompletableFuture<Versioned<List<String>>> namesOf(List<Integer> ids) {
    List<Integer> asked = ids.stream().map(Arguments::id).toList();
    return new ResolveCall<>(
            connection,
            settings,
            asked,
            ResolveRequest.Builder::addAllIds,
            ResolveResponse::getVerticesList)
        .start();
  }

  private <T> Flow.Publisher<Page<T>> publisher(Query query, ResultForm<T> form) {
    requireNonNull(query);
    return subscriber ->
        new ListCall<>(connection, settings, query, form).start(requireNonNull(subscriber));
  }

  private <T> CompletableFuture<Page<T>> lookUp(Query query, ResultForm<T> form) {
    return batcher.submit(
        settings,
        LookupQuery.newBuilder().setList(form.ask(query)),
        (result, version) -> {
          List<T> results = form.chooser().apply(result.getVerticesList(), result.getIdsList());
          return new Page<>(results, version, result.getNextPageToken());
        });
  }

  private CompletableFuture<Versioned<Boolean>> checkPair(Pair.Builder pair) {
    return batcher.submit(
        settings,
        LookupQuery.newBuilder().setCheck(pair),
        (result, version) -> new Versioned<>(result.getReaches(), version));
  }

  private static Pair.Builder pair(String from, String to) {
    return Pair.newBuilder().setFromVertex(Arguments.text(from)).setToVertex(Arguments.text(to));
  }
}
