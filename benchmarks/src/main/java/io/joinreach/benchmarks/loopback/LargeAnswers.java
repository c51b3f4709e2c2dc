package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.v1.ListPredecessorsRequest;
import java.io.IOException;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** The rate at which one large answer streams, beside a service that replays its encoded bytes. */
public final class LargeAnswers implements ServerPart {
  private static final String TABLE = "streaming";
  private static final String DECODES = "decodes";

  /** The two services take this many turns in a round, so that both meet the same noise. */
  private static final int TURNS = 3;

  @Override
  public String name() {
    return TABLE;
  }

  /** The largest join is the hardest case, and the transport is the same for all. */
  @Override
  public List<String> jobs(Settings settings) throws IOException {
    return List.of(settings.servedJoins().getLast());
  }

  @Override
  public void measure(String name, Settings settings, Figures figures) throws Exception {
    ServedJoin join = new ServedJoin(name, settings);
    Answers largest = join.largestAnswer();
    ListPredecessorsRequest byName = join.largestRequest(largest);
    ListPredecessorsRequest byId = byName.toBuilder().setReturnIds(true).build();
    try (Service server = Service.joinreach(join.index(), settings);
        Service replay = Service.replaying(server, settings);
        Client real = server.connect();
        Client floor = replay.connect()) {
      for (Client client : List.of(real, floor)) {
        join.check("a stream of names", largest, _ -> client.names(byName).join());
        largest.check("a stream of ids", (_, out) -> ids(client, byId, out));
      }
      for (Client client : List.of(real, floor)) {
        warmUp(client, List.of(byName, byId), settings.effort());
      }
      for (ListPredecessorsRequest request : List.of(byName, byId)) {
        for (boolean decode : new boolean[] {true, false}) {
          Row row = figures.add(TABLE).put("join", name).put("results", largest.size(0));
          row.put("form", request.getReturnIds() ? "ids" : "names");
          row.put("client", decode ? DECODES : "discards");
          Consumer<Client> fetch =
              client -> (decode ? client.list(request, _ -> {}) : client.drain(request)).join();
          compare(() -> fetch.accept(real), () -> fetch.accept(floor), settings.effort(), row);
        }
      }
    }
  }

  private static int ids(Client client, ListPredecessorsRequest request, int[] out) {
    IntBuffer ids = IntBuffer.wrap(out);
    client.list(request, batch -> batch.getIdsList().forEach(ids::put)).join();
    return ids.position();
  }

  /** While the JIT is at work, it takes one of two cores from the stream. */
  private static void warmUp(Client client, List<ListPredecessorsRequest> requests, Effort effort) {
    callsPerSecond(
        () ->
            requests.forEach(request -> {
              client.list(request, _ -> {}).join();
              client.drain(request).join();
            }),
        effort.round().multipliedBy(2L * effort.rounds()));
  }

  /** Keeps the best turn of each. */
  private static void compare(Runnable real, Runnable floor, Effort effort, Row row) {
    Duration turn = effort.round().dividedBy(2 * TURNS);
    double ours = 0;
    double theirs = 0;
    for (int i = 0; i < TURNS * effort.rounds(); i++) {
      ours = Math.max(ours, callsPerSecond(real, turn));
      theirs = Math.max(theirs, callsPerSecond(floor, turn));
    }
    row.put("joinreach", ours * row.number("results"))
        .put("replay", theirs * row.number("results"));
  }

  private static double callsPerSecond(Runnable call, Duration time) {
    long start = System.nanoTime();
    int calls = 0;
    do {
      call.run();
      calls++;
    } while (System.nanoTime() - start < time.toNanos());
    return calls * 1e9 / (System.nanoTime() - start);
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .number("Results", "results")
        .text("Sent as", "form")
        .text("The client", "client")
        .rate("joinreach", "joinreach")
        .rate("Replay", "replay");
    report
        .atLeast(0.8, "Results per second ÷ those of a replay")
        .always(
            rows.stream().filter(row -> row.is("client", DECODES)).toList(),
            row -> row.ratio("joinreach", "replay"),
            row -> row.text("join") + ", " + row.text("form"));
  }
}
