package io.joinreach.server;

import static io.grpc.Status.Code.CANCELLED;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.pair;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.stub.BlockingClientCall;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.Failure;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.ResolveRequest;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final Sample CHAIN = Sample.large();
  private static final String FIRST = CHAIN.name(0);
  private static final String LAST = CHAIN.name(CHAIN.size() - 1);

  @TempDir Path folder;

  private Served serveWith(Limit limit, long value) throws Exception {
    return new Served(Swap.layOut(folder, CHAIN), options -> options.limit(limit, value));
  }

  private static void assertPasses(Limit limit, ThrowingCallable call) {
    Failure failure = failure(RESOURCE_EXHAUSTED, call);
    assertThat(failure.getSubject()).isEqualTo(limit.flag());
    assertThat(failure.getMessage()).contains("--" + limit.flag());
  }

  private static CheckRequest pairs(int count) {
    return CheckRequest.newBuilder()
        .addAllPairs(Collections.nCopies(count, pair(FIRST, LAST)))
        .build();
  }

  private static BlockingClientCall<?, ListPredecessorsResponse> stalled(Client client)
      throws Exception {
    BlockingClientCall<?, ListPredecessorsResponse> call = client.open(predecessorsOf(LAST));
    call.read();
    return call;
  }

  @Test
  void requestSize() throws Exception {
    try (Served served = serveWith(Limit.MAX_REQUEST_BYTES, 1000)) {
      assertThat(
              failure(RESOURCE_EXHAUSTED, () -> served.client.stub().check(pairs(100)))
                  .getMessage())
          .contains("1000");
      assertPasses(
          Limit.MAX_REQUEST_BYTES,
          () -> served.client.stub().withCompression("gzip").check(pairs(100)));
      assertThat(served.client.stub().withCompression("gzip").check(pairs(2)).getReachesList())
          .containsExactly(true, true);
    }
  }

  @Test
  void nameLengthCountsBytes() throws Exception {
    try (Served served = serveWith(Limit.MAX_NAME_BYTES, 100)) {
      failure(NOT_FOUND, () -> served.client.count("é".repeat(50)));
      assertPasses(Limit.MAX_NAME_BYTES, () -> served.client.count("é".repeat(50) + "x"));
    }
  }

  @Test
  void batchSize() throws Exception {
    try (Served served = serveWith(Limit.MAX_BATCH_SIZE, 10)) {
      Client client = served.client;
      assertThat(client.stub().check(pairs(10)).getReachesCount()).isEqualTo(10);
      assertPasses(Limit.MAX_BATCH_SIZE, () -> client.stub().check(pairs(11)));
      assertPasses(Limit.MAX_BATCH_SIZE, () -> client.stub().check(pairs(5000)));
      assertPasses(
          Limit.MAX_BATCH_SIZE,
          () ->
              client
                  .stub()
                  .resolve(
                      ResolveRequest.newBuilder()
                          .addAllVertices(Collections.nCopies(11, FIRST))
                          .build()));
      assertPasses(
          Limit.MAX_BATCH_SIZE,
          () ->
              client.lookup(
                  LookupRequest.newBuilder()
                      .addAllQueries(Collections.nCopies(11, LookupQuery.getDefaultInstance()))));
      assertThat(served.metric("limit_refusals_total{limit=\"max-batch-size\"}")).isEqualTo(4);
    }
  }

  @Test
  void responseSize() throws Exception {
    try (Served served = serveWith(Limit.MAX_RESPONSE_BYTES, 10_000)) {
      ResolveRequest ids =
          ResolveRequest.newBuilder()
              .setVersion(CHAIN.version())
              .addAllIds(Collections.nCopies(1000, 0))
              .build();
      assertPasses(Limit.MAX_RESPONSE_BYTES, () -> served.client.stub().resolve(ids));
      assertPasses(
          Limit.MAX_RESPONSE_BYTES,
          () ->
              served
                  .client
                  .stub()
                  .explain(ExplainRequest.newBuilder().setPair(pair(FIRST, LAST)).build()));
    }
  }

  @Test
  void explainsSearch() throws Exception {
    try (Served served = serveWith(Limit.MAX_EXPLAIN_VERTICES, 100)) {
      assertPasses(
          Limit.MAX_EXPLAIN_VERTICES,
          () ->
              served
                  .client
                  .stub()
                  .explain(ExplainRequest.newBuilder().setPair(pair(FIRST, LAST)).build()));
    }
  }

  @Test
  void callsPastTheLimitOfAConnectionWaitTheirTurn() throws Exception {
    try (Served served = serveWith(Limit.MAX_STREAMS_PER_CONNECTION, 2);
        Client other = new Client(served.server.port())) {
      var first = stalled(served.client);
      stalled(served.client);
      var third = served.client.open(predecessorsOf(FIRST));

      assertThat(other.count(FIRST).getCount()).isEqualTo(1);
      served.awaitMetric("open_streams", 2);
      assertThat(
              served.metric(
                  "calls_total{code=\"OK\",method=\"joinreach.v1.JoinReachService/ListPredecessors\"}"))
          .isZero();
      first.cancel("make room", null);
      assertThat(names(readAll(third))).containsExactly(FIRST);
    }
  }

  @Test
  void connections() throws Exception {
    try (Served served = serveWith(Limit.MAX_CONNECTIONS, 1)) {
      served.client.count(FIRST);
      try (Client second = new Client(served.server.port())) {
        failure(UNAVAILABLE, () -> second.count(FIRST));
      }
      served.awaitLog("max-connections");

      served.client.close();
      served.awaitMetric("open_connections", 0);
      try (Client third = new Client(served.server.port())) {
        assertThat(third.count(FIRST).getCount()).isEqualTo(1);
      }
    }
  }

  @Test
  void anIdleStreamFreesItsVersionAndIsToldWhyOrElseReset() throws Exception {
    try (Served served = serveWith(Limit.MAX_IDLE_SECONDS, 1)) {
      var neverReturns = stalled(served.client);
      var silent = served.client.stub().lookup();
      Swap.RENAME.apply(folder, Sample.random(1, 200));

      served.awaitMetric("limit_refusals_total{limit=\"max-idle-seconds\"}", 2);
      assertPasses(Limit.MAX_IDLE_SECONDS, () -> readAll(silent));
      served.awaitMetric("mapped_versions", 1);

      served.awaitMetric("open_streams", 0);
      assertThat(served.metric("stream_memory_bytes")).isZero();
      failure(CANCELLED, () -> readAll(neverReturns));
    }
  }

  @Test
  @Tag("external")
  void aSlowButSteadyReaderIsNotIdle() throws Exception {
    try (Served served = serveWith(Limit.MAX_IDLE_SECONDS, 3)) {
      var call = served.client.open(predecessorsOf(LAST));
      int results = 0;
      for (ListPredecessorsResponse batch = call.read(); batch != null; batch = call.read()) {
        results += batch.getVerticesCount();
        Thread.sleep(25);
      }
      assertThat(results).isEqualTo(CHAIN.size());
    }
  }

  @Test
  void aQueueOfExplainsDoesNotHoldUpAnotherClientsSlowStep() throws Exception {
    try (Served served = new Served(Swap.layOut(folder, CHAIN), options -> options.threads(1));
        Client other = new Client(served.server.port())) {
      other.health();
      ExplainRequest request = ExplainRequest.newBuilder().setPair(pair(FIRST, LAST)).build();
      for (int i = 0; i < 250; i++) {
        var _ = JoinReachServiceGrpc.newFutureStub(served.client.channel).explain(request);
      }
      Served.await("the queue", () -> served.metric("open_streams") > 100);
      failure(NOT_FOUND, () -> other.count("nobody"));
      assertThat(served.metric("open_streams")).isGreaterThan(10);
    }
  }

  @Test
  void stalledStreamsAreEvictedToMakeRoomForLiveOnes() throws Exception {
    long budget = 1 << 20;
    try (Served served = serveWith(Limit.MAX_STREAM_MEMORY_BYTES, budget);
        Client live = new Client(served.server.port())) {
      List<BlockingClientCall<?, ListPredecessorsResponse>> calls = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        calls.add(stalled(served.client));
      }
      assertThat(live.list(predecessorsOf(LAST)).size()).isEqualTo(CHAIN.size());
      assertThat(served.metric("stream_memory_bytes")).isBetween(1.0, (double) budget);
      assertThat(served.metric("limit_refusals_total{limit=\"max-stream-memory-bytes\"}"))
          .isGreaterThan(20);
      assertPasses(Limit.MAX_STREAM_MEMORY_BYTES, () -> readAll(calls.getFirst()));
      assertThat(readAll(calls.getLast())).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Count", "Check", "ListPredecessors", "Lookup"})
  void aRequestCountsWhileItIsStillArriving(String method) throws Exception {
    try (Served served = serveWith(Limit.MAX_STREAM_MEMORY_BYTES, 100_000);
        Socket socket = Frames.connect(served)) {
      Frames.startRequest(socket, 1, method, 60_000);
      served.awaitMetric("stream_memory_bytes", 60_000);

      Frames.startRequest(socket, 3, method, 50_000);
      served.awaitMetric("limit_refusals_total{limit=\"max-stream-memory-bytes\"}", 1);
      served.awaitMetric("stream_memory_bytes", 50_000);
      served.awaitMetric("open_streams", 1);

      socket.shutdownOutput();
      served.awaitMetric("stream_memory_bytes", 0);
    }
  }

  @Test
  void aLookupClientThatDoesNotReadIsNotReadFrom() throws Exception {
    try (Served served = new Served(Swap.layOut(folder, CHAIN), options -> options.threads(1));
        Client other = new Client(served.server.port())) {
      LookupRequest.Builder request = LookupRequest.newBuilder();
      request.addQueriesBuilder().getListBuilder().setQuery(query(LAST)).setLimit(100);
      BlockingClientCall<LookupRequest, LookupResponse> call = served.client.stub().lookup();
      for (int i = 0; i < 200; i++) {
        call.write(request.build());
      }
      call.halfClose();
      Served.await("a stall", () -> served.metric("stream_memory_bytes") > 256 << 10);

      assertThat(other.count(LAST).getCount()).isEqualTo(CHAIN.size());
      assertThat(served.metric("lookups_total")).isLessThan(100);
      assertThat(readAll(call)).hasSize(200);
    }
  }
}
