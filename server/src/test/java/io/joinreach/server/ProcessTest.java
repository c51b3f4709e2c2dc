package io.joinreach.server;

import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.BlockingClientCall;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsResponse;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a server in a process of its own, with a small heap, can show. */
@Tag("external")
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  private static final int STALLED_CLIENTS = 200;

  @TempDir Path folder;
  @TempDir Path scratch;
  @TempDir Path logs;

  private final List<Client> clients = new ArrayList<>();
  private Process process;
  private int port;
  private int metricsPort;

  /** The server's process: serves a folder with a scratch folder, and prints its two ports. */
  static final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
      JoinReachServer server =
          JoinReachServer.start(
              Served.options(Path.of(args[0]))
                  .scratchDirectory(Path.of(args[1]))
                  .metricsPort(0)
                  .logLines(System.err::println)
                  .build());
      System.out.println(server.port() + " " + server.metricsPort().orElseThrow());
      server.awaitTermination();
    }
  }

  private void start(String ulimit) throws IOException {
    start(ulimit, "256m");
  }

  private void start(String ulimit, String heap) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", "ulimit $0 && exec \"$@\"", ulimit));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-Xmx" + heap,
            "-XX:+ExitOnOutOfMemoryError",
            "-cp",
            System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), folder.toString(), scratch.toString()));
    process = new ProcessBuilder(command).redirectError(logs.resolve("log").toFile()).start();
    String ports = process.inputReader(StandardCharsets.UTF_8).readLine();
    assertThat(ports).as(log()).isNotNull();
    port = Integer.parseInt(ports.substring(0, ports.indexOf(' ')));
    metricsPort = Integer.parseInt(ports.substring(ports.indexOf(' ') + 1));
  }

  @AfterEach
  void stop() throws InterruptedException {
    clients.forEach(Client::close);
    if (process != null) {
      process.destroyForcibly().waitFor(1, TimeUnit.MINUTES);
    }
  }

  private Client connect() {
    clients.add(new Client(port));
    return clients.getLast();
  }

  private String log() throws IOException {
    return Files.readString(logs.resolve("log"));
  }

  private double metric(String series) throws IOException {
    return Served.metric(Served.metrics(metricsPort), "joinreach_" + series);
  }

  @Test
  void twoHundredClientsThatNeverReadAMillionResultsLeaveItHealthy() throws Exception {
    Sample million = Sample.chain(1_000_000, 24);
    String last = million.name(million.size() - 1);
    Swap.layOut(folder, million);
    start("-f unlimited");

    List<BlockingClientCall<?, ListPredecessorsResponse>> stalled = new ArrayList<>();
    for (int i = 0; i < STALLED_CLIENTS; i++) {
      Client client = connect();
      // A blocking call on a channel that is not yet connected would not start until it is read.
      client.health();
      stalled.add(client.open(predecessorsOf(last)));
    }
    Served.await("all to stall", () -> metric("open_streams") == STALLED_CLIENTS);
    Client live = connect();
    assertThat(live.list(predecessorsOf(last)).size()).isEqualTo(million.size());
    assertThat(metric("open_streams")).isGreaterThanOrEqualTo(STALLED_CLIENTS);
    System.out.printf(
        "%d stalled streams hold %.0f bytes%n", STALLED_CLIENTS, metric("stream_memory_bytes"));
    assertThat(names(readAll(stalled.getFirst())).size()).isEqualTo(million.size());

    // Sorting may hold the whole answer, so the budget has to evict some of these.
    double sent = metric("results_total");
    for (Client client : clients.subList(0, STALLED_CLIENTS)) {
      stalled.add(client.open(predecessorsOf(last).setOrderBy("rank").setDescending(true)));
    }
    Served.await("the sorted streams", () -> metric("results_total") > sent);
    assertThat(live.list(predecessorsOf(last).setOrderBy("rank").setLimit(2)))
        .containsExactly(million.name(0), million.name(1));
    assertThat(live.count(million.name(9)).getCount()).isEqualTo(10);
    assertThat(live.health()).isEqualTo(ServingStatus.SERVING);
    assertThat(metric("stream_memory_bytes")).isLessThanOrEqualTo(64 << 20);
    assertThat(log()).doesNotContain("ERROR", "Memory");

    clients.forEach(Client::close);
    Served.await("the memory", () -> metric("stream_memory_bytes") == 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "gzip"})
  void manyLargeRequestsAtOnceAreAnsweredOrRefusedInASmallHeap(String compression)
      throws Exception {
    Sample chain = Sample.chain(100, 150);
    Swap.layOut(folder, chain);
    start("-f unlimited", "128m");
    CheckRequest pairs =
        CheckRequest.newBuilder()
            .addAllPairs(Collections.nCopies(10_000, Client.pair(chain.name(0), chain.name(9))))
            .build();
    assertThat(pairs.getSerializedSize()).isGreaterThan(3_000_000);
    HealthCheckRequest probe =
        HealthCheckRequest.newBuilder().setService("x".repeat(3_000_000)).build();

    for (int connections : new int[] {1, 16}) {
      List<Client> senders = Stream.generate(this::connect).limit(connections).toList();
      assertThat(
              outcomesOf(
                  senders,
                  channel ->
                      JoinReachServiceGrpc.newFutureStub(channel)
                          .withCompression(compression)
                          .check(pairs)))
          .contains(Status.Code.OK)
          .isSubsetOf(Status.Code.OK, Status.Code.RESOURCE_EXHAUSTED);
      assertThat(
              outcomesOf(
                  senders,
                  channel ->
                      HealthGrpc.newFutureStub(channel).withCompression(compression).check(probe)))
          .containsOnly(Status.Code.RESOURCE_EXHAUSTED);
    }
    Served.await("the memory", () -> metric("stream_memory_bytes") == 0);
    assertThat(connect().stub().check(pairs).getReachesList()).hasSize(10_000).containsOnly(true);
    assertThat(log()).doesNotContain("ERROR", "Memory", "out of heap");
  }

  /** Starts 64 calls before it waits for any. */
  private static List<Status.Code> outcomesOf(
      List<Client> senders, Function<Channel, Future<?>> call) throws Exception {
    List<Future<?>> calls = new ArrayList<>();
    for (int i = 0; i < 64; i++) {
      calls.add(call.apply(senders.get(i % senders.size()).channel));
    }
    List<Status.Code> outcomes = new ArrayList<>();
    for (Future<?> each : calls) {
      try {
        each.get(1, TimeUnit.MINUTES);
        outcomes.add(Status.Code.OK);
      } catch (ExecutionException e) {
        outcomes.add(Status.fromThrowable(e).getCode());
      }
    }
    return outcomes;
  }

  /** A limit on file size makes the copy's writes fail part of the way, as a full disk does. */
  @Test
  void aCopyThatDoesNotFitIsRefusedAndTheOldVersionServesOn() throws Exception {
    Sample small = Sample.random(1, 200);
    Swap.layOut(folder, small);
    start("-f " + Sample.large().bytes().length / 2 / 1024);
    Client client = connect();

    Swap.RENAME.apply(folder, Sample.large());
    Served.await("the refusal", () -> !client.index().getLastLoadError().isEmpty());
    assertThat(client.index().getLastLoadError())
        .contains("cannot copy the index to " + scratch, "File too large");
    assertThat(client.count(small.name(0)).getVersion()).isEqualTo(small.version());
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void indexesPastTheDescriptorsForNameMapsAreServedWithoutThem() throws Exception {
    Sample sample = Sample.random(1, 3000);
    int indexes = 300;
    Path first = sample.writeTo(folder.resolve("0.jri"));
    for (int index = 1; index < indexes; index++) {
      Files.createLink(folder.resolve(index + ".jri"), first);
    }
    start("-n 512");
    Client client = connect();
    for (int index = 0; index < indexes; index++) {
      assertThat(client.list(predecessorsOf(sample.name(index)).setIndex("" + index)))
          .containsExactlyInAnyOrderElementsOf(sample.predecessors(index));
    }
    assertThat(log()).containsOnlyOnce("raise ulimit -n").contains("maps=128");
  }

  @Test
  void aKilledServerLeavesNoScratchFile() throws Exception {
    Swap.layOut(folder, Sample.large());
    start("-f unlimited");
    connect().open(predecessorsOf(Sample.large().name(50_000))).read();
    assertThat(log().lines())
        .as("nothing but our own log")
        .allMatch(line -> line.contains(" INFO ") || line.contains("incubator"));
    assertThat(process.destroyForcibly().waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(scratch).isEmptyDirectory();
  }
}
