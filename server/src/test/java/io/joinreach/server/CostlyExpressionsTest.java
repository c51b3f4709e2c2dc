package io.joinreach.server;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.listOf;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.parameter;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.readAll;
import static io.joinreach.server.Client.where;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.Query;
import io.joinreach.v1.SelectRequest;
import io.joinreach.v1.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A costly expression shares its event loop, counts against the budget, and can be stopped. */
@Timeout(300)
class CostlyExpressionsTest {
  private static final Sample CHAIN = Sample.large();
  private static final String LAST = CHAIN.name(CHAIN.size() - 1);
  private static final long BUDGET = 4 << 20;

  /** The whole chain, as 100 sets of about its size. They hold several times {@link #BUDGET}. */
  private static final Query BULKY =
      where(unionOf(depth -> "pred(links, $last, " + (CHAIN.size() - depth) + ")"))
          .putParameters("last", parameter(LAST))
          .build();

  /** Each of its terms lists the answer of every vertex, which is 1.8 billion results. */
  private static final Query ENDLESS =
      where(unionOf(depth -> "pred(links, pred($all), " + depth + ")"))
          .putParameters(
              "all",
              Values.newBuilder()
                  .addAllIds(IntStream.range(0, CHAIN.size()).boxed().toList())
                  .build())
          .build();

  enum Rpc {
    LIST,
    COUNT,
    LOOKUP_LIST,
    LOOKUP_COUNT,
    SELECT
  }

  /** A call whose responses are read and dropped. */
  private record OpenCall(ClientCall<?, ?> call, CompletableFuture<Status> end) {}

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void othersAreAnsweredMeanwhileAndCancellingStopsIt(Rpc rpc) throws Exception {
    try (Served served = serve(Long.MAX_VALUE)) {
      OpenCall endless = start(served.client, rpc, ENDLESS, CallOptions.DEFAULT);
      Served.await("its evaluation", () -> served.metric("stream_memory_bytes") > 3 << 19);

      assertThat(served.client.count(LAST).getCount()).isEqualTo(CHAIN.size());
      failure(NOT_FOUND, () -> served.client.count("one that needs the worker"));
      assertThat(endless.end()).isNotDone();

      endless.call().cancel("enough", null);
      assertLetsGo(served);
    }
  }

  @ParameterizedTest
  @EnumSource
  void itsDeadlineStopsIt(Rpc rpc) throws Exception {
    try (Served served = serve(Long.MAX_VALUE)) {
      served.client.health();
      CallOptions hurried = CallOptions.DEFAULT.withDeadlineAfter(500, TimeUnit.MILLISECONDS);
      assertThat(start(served.client, rpc, ENDLESS, hurried).end().get().getCode())
          .isEqualTo(Status.Code.DEADLINE_EXCEEDED);
      assertLetsGo(served);
    }
  }

  @Test
  void cancellingStopsItsExplanation() throws Exception {
    try (Served served = serve(Long.MAX_VALUE)) {
      ExplainRequest request =
          ExplainRequest.newBuilder()
              .setVersion(CHAIN.version())
              .setQuery(ENDLESS)
              .setVertex(LAST)
              .build();
      OpenCall endless =
          start(
              served.client, JoinReachServiceGrpc.getExplainMethod(), request, CallOptions.DEFAULT);
      Served.await("the call", () -> served.metric("stream_memory_bytes") > 0);
      assertThat(served.client.count(LAST).getCount()).isEqualTo(CHAIN.size());
      endless.call().cancel("enough", null);
      assertLetsGo(served);
    }
  }

  @ParameterizedTest
  @EnumSource
  void pastTheBudgetItIsRefusedAndItsMemoryFreed(Rpc rpc) throws Exception {
    try (Served served = serve(BUDGET)) {
      Status status = start(served.client, rpc, BULKY, CallOptions.DEFAULT).end().get();
      assertThat(status.getCode()).isEqualTo(RESOURCE_EXHAUSTED);
      assertThat(status.getDescription()).contains("--max-stream-memory-bytes");

      var next = served.client.open(predecessorsOf(LAST));
      next.read();
      Served.await("a stall", () -> served.metric("stream_memory_bytes") > 0);
      assertThat(served.metric("stream_memory_bytes")).isLessThan(1 << 20);
    }
  }

  @Test
  void itCountsForAsLongAsItIsListed() throws Exception {
    try (Served served = serve(Long.MAX_VALUE)) {
      var call = served.client.open(listOf(BULKY.toBuilder()));
      List<String> listed = new ArrayList<>(call.read().getVerticesList());
      assertThat(served.metric("stream_memory_bytes")).isGreaterThan(BUDGET);
      listed.addAll(names(readAll(call)));
      assertThat(new HashSet<>(listed).size()).isEqualTo(listed.size()).isEqualTo(CHAIN.size());
      served.awaitMetric("stream_memory_bytes", 0);
    }
  }

  private Served serve(long budget) throws Exception {
    return new Served(
        Swap.layOut(folder, CHAIN),
        options -> options.threads(1).limit(Limit.MAX_STREAM_MEMORY_BYTES, budget));
  }

  /** A version is unmapped only once nothing works on it. */
  private void assertLetsGo(Served served) throws Exception {
    served.awaitMetric("open_streams", 0);
    served.awaitMetric("stream_memory_bytes", 0);
    Sample next = Sample.random(1, 200);
    Swap.RENAME.apply(folder, next);
    served.awaitVersion(next);
    served.awaitMetric("mapped_versions", 1);
  }

  private static String unionOf(IntFunction<String> term) {
    return IntStream.rangeClosed(1, 100).mapToObj(term).collect(Collectors.joining(" or "));
  }

  private static OpenCall start(Client client, Rpc rpc, Query query, CallOptions options) {
    String version = CHAIN.version();
    return switch (rpc) {
      case LIST ->
          start(
              client,
              JoinReachServiceGrpc.getListPredecessorsMethod(),
              listOf(query.toBuilder()).setVersion(version).build(),
              options);
      case COUNT ->
          start(
              client,
              JoinReachServiceGrpc.getCountMethod(),
              CountRequest.newBuilder().setQuery(query).setVersion(version).build(),
              options);
      case SELECT ->
          start(
              client,
              JoinReachServiceGrpc.getSelectMethod(),
              SelectRequest.newBuilder()
                  .setVersion(version)
                  .setQuery(query)
                  .addShow("rank")
                  .build(),
              options);
      case LOOKUP_LIST, LOOKUP_COUNT -> {
        LookupRequest.Builder lookup = LookupRequest.newBuilder().setVersion(version);
        if (rpc == Rpc.LOOKUP_LIST) {
          lookup.addQueriesBuilder().getListBuilder().setQuery(query);
        } else {
          lookup.addQueriesBuilder().getCountBuilder().setQuery(query);
        }
        yield start(client, JoinReachServiceGrpc.getLookupMethod(), lookup.build(), options);
      }
    };
  }

  private static <Q, R> OpenCall start(
      Client client, MethodDescriptor<Q, R> method, Q request, CallOptions options) {
    ClientCall<Q, R> call = client.channel.newCall(method, options);
    CompletableFuture<Status> end = new CompletableFuture<>();
    call.start(
        new ClientCall.Listener<>() {
          @Override
          public void onClose(Status status, Metadata trailers) {
            end.complete(status);
          }
        },
        new Metadata());
    call.request(Integer.MAX_VALUE);
    call.sendMessage(request);
    call.halfClose();
    return new OpenCall(call, end);
  }
}
