package io.joinreach.benchmarks.loopback;

import io.grpc.Status;
import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.JoinFiles;
import io.joinreach.v1.ListPredecessorsRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** The latency of small queries while something else keeps the server busy. */
public final class Disturbances implements ServerPart {
  private static final String TABLE = "disturbances";
  private static final String QUIET = "quiet ";
  private static final String SWAPS = "a swap every second";
  private static final int STALLED_CLIENTS = 200;
  private static final Duration SWAP_INTERVAL = Duration.ofSeconds(1);

  /** One step of a disturbance, which is repeated for as long as latencies are taken. */
  private interface Step {
    void run() throws IOException, InterruptedException;
  }

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public void measure(String name, Settings settings, Figures figures) throws Exception {
    ServedJoin join = new ServedJoin(name, settings);
    Path other = otherVersion(join, settings);
    Path served = Files.createLink(settings.scratch().resolve("live.jri"), join.index());
    ListPredecessorsRequest largest = join.largestRequest(join.largestAnswer());
    try (Service server = Service.joinreach(served, settings);
        Client client = server.connect();
        Client streamer = server.connect();
        Client stallers = server.connect()) {
      Observer observer = new Observer(join, client, settings, figures);
      Step stream = () -> streamer.drain(largest).join();
      observer.warmUp(stream);
      observer.measure("a client that streams flat out", stream);

      Step swap = () -> swap(Files.isSameFile(served, other) ? join.index() : other, served);
      int swaps = observer.measure(SWAPS, swap);
      if (swaps == 0) {
        throw new IllegalStateException("the server took up none of the new versions");
      }

      List<CompletableFuture<Status>> stalled =
          Stream.generate(() -> stallers.stall(largest)).limit(STALLED_CLIENTS).toList();
      Thread.sleep(settings.effort().round().multipliedBy(2));
      observer.measure(STALLED_CLIENTS + " that never read, and one that streams", stream);
      if (stalled.stream().anyMatch(CompletableFuture::isDone)) {
        throw new IllegalStateException("not every stalled call stayed open");
      }
    }
  }

  /** A graph under another name gives the same answers from a different version. */
  private static Path otherVersion(ServedJoin join, Settings settings)
      throws IOException, InterruptedException {
    List<JoinFiles.Input> inputs = join.join().inputs();
    JoinFiles.Input renamed = new JoinFiles.Input("renamed", false, inputs.getFirst().file());
    Path other = settings.scratch().resolve("other.jri");
    join.build(new JoinFiles("other", List.of(renamed, inputs.getLast())), other);
    return other;
  }

  private static void swap(Path version, Path served) throws IOException, InterruptedException {
    Path next = Files.createLink(served.resolveSibling("next"), version);
    Files.move(next, served, StandardCopyOption.ATOMIC_MOVE);
    Thread.sleep(SWAP_INTERVAL);
  }

  /** The client whose small queries are timed. */
  private static final class Observer {
    private final ServedJoin join;
    private final Client client;
    private final Figures figures;
    private final int rounds;
    private final Duration turn;
    private final Answers answers;
    private final List<String> targets;
    private final AtomicReference<String> version = new AtomicReference<>("");
    private final AtomicInteger versionChanges = new AtomicInteger();

    Observer(ServedJoin join, Client client, Settings settings, Figures figures) {
      this.join = join;
      this.client = client;
      this.figures = figures;
      rounds = settings.effort().rounds();
      turn = settings.effort().round().multipliedBy(2);
      answers = join.withAnswersOf(1, 100);
      targets = join.targets(answers.workload());
    }

    void warmUp(Step disturbance) throws Exception {
      during(disturbance, () -> VertexCall.list(client).warmUp(targets, turn.multipliedBy(rounds)));
      VertexCall.list(client).warmUp(targets, turn.multipliedBy(2L * rounds));
      new Latencies().measure(turn, this::call);
    }

    /** Adds a row from quiet and disturbed turns, which alternate. Returns the swaps it saw. */
    int measure(String name, Step disturbance) throws Exception {
      Latencies quiet = new Latencies();
      Latencies disturbed = new Latencies();
      versionChanges.set(0);
      for (int round = 0; round < rounds; round++) {
        quiet.measure(turn, this::call);
        during(disturbance, () -> disturbed.measure(turn, this::call));
      }
      join.check(name, answers, query -> VertexCall.list(client).apply(targets.get(query)).join());
      Row row = figures.add(TABLE).put("join", join.join().name()).put("beside", name);
      row.put("swaps", versionChanges.get());
      disturbed.putIn(row, "");
      quiet.putIn(row, QUIET);
      return versionChanges.get();
    }

    private CompletableFuture<?> call(int number) {
      return client.list(
          Client.predecessorsOf(targets.get(number % targets.size())),
          batch -> {
            if (!version.getAndSet(batch.getVersion()).equals(batch.getVersion())) {
              versionChanges.incrementAndGet();
            }
          });
    }

    private static void during(Step disturbance, Runnable task) throws Exception {
      AtomicBoolean over = new AtomicBoolean();
      try (ExecutorService background = Executors.newSingleThreadExecutor()) {
        Future<?> steps =
            background.submit(() -> {
              while (!over.get()) {
                disturbance.run();
              }
              return null;
            });
        try {
          task.run();
        } finally {
          over.set(true);
        }
        steps.get();
      }
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .text("Beside", "beside")
        .number("Swaps seen", "swaps")
        .time("p50", "p50")
        .time("p50, quiet", QUIET + "p50")
        .time("p99", "p99")
        .time("p99, quiet", QUIET + "p99");
    report
        .atMost(2, "p99 with a swap every second ÷ quiet")
        .always(
            rows.stream().filter(row -> row.is("beside", SWAPS)).toList(),
            row -> row.ratio("p99", QUIET + "p99"),
            row -> row.text("join"));
    report
        .atMost(3, "p99 beside a client that streams flat out ÷ quiet")
        .always(
            rows.stream().filter(row -> !row.is("beside", SWAPS)).toList(),
            row -> row.ratio("p99", QUIET + "p99"),
            row -> row.text("join") + ", beside " + row.text("beside"));
  }
}
