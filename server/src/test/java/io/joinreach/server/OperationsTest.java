package io.joinreach.server;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.grpc.Status.Code.UNIMPLEMENTED;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.grpc.CallOptions;
import io.grpc.StatusException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.ClientCalls;
import io.joinreach.server.options.Limit;
import io.joinreach.server.options.LogFormat;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.LookupRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperationsTest {
  private static final Sample SAMPLE = Sample.random(1, 200);
  private static final Sample LARGE = Sample.large();
  private static final String LAST = LARGE.name(LARGE.size() - 1);

  @TempDir Path folder;

  @Test
  void aTakenPortIsReportedWithItsFlag() throws Exception {
    try (Served first = new Served(folder)) {
      int port = first.server.port();
      assertThatThrownBy(() -> new Served(folder, options -> options.port(port)))
          .isInstanceOf(IOException.class)
          .hasMessageStartingWith("cannot listen on 127.0.0.1:" + port + ": Address already in use")
          .hasMessageContaining("--port");
      assertThatThrownBy(() -> new Served(folder, options -> options.metricsPort(port)))
          .hasMessageContaining("--metrics-port");
    }
  }

  @Test
  void sourcesThatCannotBeServedFailTheStart(@TempDir Path other) throws Exception {
    assertThatThrownBy(() -> new Served(folder.resolve("none.jri")))
        .hasMessageContaining("none.jri: no such file or folder");

    SAMPLE.writeTo(folder.resolve("a.jri"));
    SAMPLE.writeTo(other.resolve("a.jri"));
    assertThatThrownBy(() -> JoinReachServer.start(Served.options(folder, other).build()))
        .hasMessageContaining("would both be the index 'a'");
  }

  @Test
  void senselessOptionsNameTheirFlag() {
    assertThatThrownBy(() -> Served.options().port(70_000).build()).hasMessageContaining("--port");
    assertThatThrownBy(() -> Served.options().tlsKey(folder).build())
        .hasMessageContaining("--tls-cert");
    assertThatThrownBy(() -> Served.options().limit(Limit.MAX_BATCH_SIZE, 0))
        .hasMessageContaining("--max-batch-size");
  }

  @Test
  void aDrainFinishesRunningStreamsAndEndsEndlessOnes() throws Exception {
    try (Served served =
        new Served(
            Swap.layOut(folder, LARGE), options -> options.drainTimeout(Duration.ofHours(1)))) {
      var watch =
          HealthGrpc.newBlockingV2Stub(served.client.channel)
              .watch(HealthCheckRequest.getDefaultInstance());
      assertThat(watch.read().getStatus()).isEqualTo(ServingStatus.SERVING);
      var lookup = served.client.stub().lookup();
      lookup.write(LookupRequest.getDefaultInstance());
      lookup.read();
      var running = served.client.open(predecessorsOf(LAST));
      int received = running.read().getVerticesCount();

      CompletableFuture<Void> drained = CompletableFuture.runAsync(served.server::close);
      assertThat(watch.read().getStatus()).isEqualTo(ServingStatus.NOT_SERVING);
      failure(UNAVAILABLE, watch::read);
      failure(UNAVAILABLE, lookup::read);
      assertThat(drained).isNotDone();

      assertThat(received + names(readAll(running)).size()).isEqualTo(LARGE.size());
      drained.get(1, TimeUnit.MINUTES);
      assertThat(served.log.getLast()).endsWith("stopped");
    }
  }

  @Test
  void callsAreStillTakenDuringTheDrainDelay() throws Exception {
    try (Served served =
        new Served(
            Swap.layOut(folder, SAMPLE), options -> options.drainDelay(Duration.ofHours(1)))) {
      served.client.count(SAMPLE.name(0));
      Thread draining = Thread.ofPlatform().start(served.server::close);
      try {
        Served.await("health", () -> served.client.health() == ServingStatus.NOT_SERVING);
        assertThat(served.client.count(SAMPLE.name(0)).getCount()).isPositive();
      } finally {
        draining.interrupt();
      }
    }
  }

  @Test
  void aStalledReaderIsCutOffAtTheDeadlineAndSeesAnError() throws Exception {
    try (Served served =
        new Served(
            Swap.layOut(folder, LARGE), options -> options.drainTimeout(Duration.ofMillis(100)))) {
      var stalled = served.client.open(predecessorsOf(LAST));
      stalled.read();
      served.server.close();
      assertThat(served.log).anyMatch(line -> line.contains("outlasted the drain"));
      assertThatThrownBy(() -> readAll(stalled)).isInstanceOf(StatusException.class);
    }
  }

  @Test
  void theWarmUpRunsItsCallsUnseenByMetrics() throws Exception {
    try (Served served =
        new Served(
            Swap.layOut(folder, SAMPLE), options -> options.warmUp(Duration.ofMillis(500)))) {
      assertThat(served.log).noneMatch(line -> line.contains("warm-up") || line.contains("WARN"));
      assertThat(served.metric("results_total")).isZero();
      assertThat(served.metric("open_connections")).isZero();
      assertThat(served.client.health()).isEqualTo(ServingStatus.SERVING);
    }
  }

  @Test
  void metricsCountCallsResultsAndSwaps() throws Exception {
    Sample next = Sample.random(2, 200);
    String method = "method=\"joinreach.v1.JoinReachService/ListPredecessors\"";
    try (Served served = new Served(Swap.layOut(folder, SAMPLE))) {
      int results = served.client.list(predecessorsOf(SAMPLE.name(SAMPLE.heaviest()))).size();
      failure(NOT_FOUND, () -> served.client.list(predecessorsOf("nobody")));
      Swap.RENAME.apply(folder, next);

      served.awaitMetric("swaps_total{index=\"a\"}", 1);
      served.awaitMetric("calls_total{code=\"OK\"," + method + "}", 1);
      served.awaitMetric("calls_total{code=\"NOT_FOUND\"," + method + "}", 1);
      served.awaitMetric("call_duration_seconds_count{" + method + "}", 2);
      served.awaitMetric("results_total", results);
      served.awaitMetric("index_version{index=\"a\",version=\"" + next.version() + "\"}", 1);
      Served.await("the old label to go", () -> !served.metrics().contains(SAMPLE.version()));

      Files.write(folder.resolve("a.jri"), new byte[0]);
      served.awaitMetric("failed_loads_total{index=\"a\"}", 1);
    }
  }

  @Test
  void clientsCannotAddLabels() throws Exception {
    try (Served served = new Served(Swap.layOut(folder, SAMPLE))) {
      failure(NOT_FOUND, () -> served.client.list(predecessorsOf("invented").setIndex("invented")));
      var method =
          JoinReachServiceGrpc.getCountMethod().toBuilder()
              .setFullMethodName("invented.Service/Invented")
              .build();
      failure(
          UNIMPLEMENTED,
          () ->
              ClientCalls.blockingV2UnaryCall(
                  served.client.channel,
                  method,
                  CallOptions.DEFAULT,
                  CountRequest.getDefaultInstance()));
      served.awaitMetric("calls_total{code=\"UNIMPLEMENTED\",method=\"unknown\"}", 1);
      assertThat(served.metrics()).doesNotContainIgnoringCase("invented");
    }
  }

  @Test
  void aBlockedLogStopsNeitherCallsNorSwaps() throws Exception {
    CompletableFuture<Void> unblocked = new CompletableFuture<>();
    try (Served served =
        new Served(
            Swap.layOut(folder, SAMPLE),
            options -> options.logLines(_ -> unblocked.join()).limit(Limit.MAX_NAME_BYTES, 1))) {
      failure(RESOURCE_EXHAUSTED, () -> served.client.count("logged"));
      Swap.RENAME.apply(folder, LARGE);
      served.awaitVersion(LARGE);
    } finally {
      unblocked.complete(null);
    }
  }

  @Test
  void aFileNameStaysTextInEitherLogFormat() throws Exception {
    String name = "a\"\nINFO forged";
    SAMPLE.writeTo(folder.resolve(name + ".jri"));
    try (Served served = new Served(folder, options -> options.logFormat(LogFormat.JSON))) {
      List<JsonObject> events =
          served.log.stream().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
      assertThat(events)
          .anyMatch(event -> event.has("index") && event.get("index").getAsString().equals(name));
      assertThat(served.log).noneMatch(line -> line.contains("\n"));
    }
    try (Served served = new Served(folder)) {
      assertThat(served.log)
          .anyMatch(line -> line.contains("INFO loaded index index=\"a\\\"\\nINFO forged\""));
    }
  }
}
