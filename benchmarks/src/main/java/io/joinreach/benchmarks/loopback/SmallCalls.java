package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** The latency of small answers, beside a service that does nothing. */
public final class SmallCalls implements ServerPart {
  private static final String TABLE = "latency";
  private static final String FLOOR = "nothing ";

  /** The two services take this many turns in a round, so that both meet the same noise. */
  private static final int TURNS = 4;

  private record Band(int least, int most) {}

  private static final List<Band> BANDS = List.of(new Band(1, 10), new Band(11, 100));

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
    try (Service server = Service.joinreach(join.index(), settings);
        Service nothing = Service.doingNothing(settings);
        Client real = server.connect();
        Client floor = nothing.connect()) {
      Comparison comparison = new Comparison(join, settings.effort(), figures);
      Call realLookup = Call.lookup(real);
      Call floorLookup = Call.lookup(floor);
      comparison.warmUp(List.of(Call.list(real), Call.list(floor), realLookup, floorLookup));
      comparison.measure("ListPredecessors", Call.list(real), Call.list(floor));
      comparison.measure("Lookup", realLookup, floorLookup);
    }
  }

  private record Comparison(ServedJoin join, Effort effort, Figures figures) {
    /** On two cores the JIT needs over ten seconds for each JVM, and then a paced load. */
    void warmUp(List<Call> calls) {
      List<String> mixed = join.targets(join.withAnswersOf(1, BANDS.getLast().most()).workload());
      for (int round = 0; round < effort.rounds(); round++) {
        calls.forEach(call -> call.warmUp(mixed, effort.round().multipliedBy(effort.rounds())));
      }
      calls.forEach(call -> new Latencies().measure(effort.round(), call.cycling(mixed)));
    }

    void measure(String rpc, Call real, Call floor) {
      for (Band band : BANDS) {
        Answers answers = join.withAnswersOf(band.least(), band.most());
        List<String> targets = join.targets(answers.workload());
        join.check(rpc, answers, query -> real.apply(targets.get(query)).join());
        Latencies ours = new Latencies();
        Latencies theirs = new Latencies();
        for (int turn = 0; turn < TURNS * effort.rounds(); turn++) {
          ours.measure(effort.round().dividedBy(TURNS), real.cycling(targets));
          theirs.measure(effort.round().dividedBy(TURNS), floor.cycling(targets));
        }
        Row row = figures.add(TABLE).put("join", join.join().name()).put("rpc", rpc);
        row.put("names", band.least() + " to " + band.most());
        ours.putIn(row, "");
        theirs.putIn(row, FLOOR);
      }
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .text("Call", "rpc")
        .text("Names", "names")
        .time("p50", "p50")
        .time("p50, doing nothing", FLOOR + "p50")
        .time("p99", "p99")
        .time("p99, doing nothing", FLOOR + "p99");
    Function<Row, String> name =
        row -> row.text("join") + ", " + row.text("rpc") + ", " + row.text("names") + " names";
    report
        .atMost(1.15, "p50 ÷ that of a service that does nothing")
        .always(rows, row -> row.ratio("p50", FLOOR + "p50"), name);
    report
        .atMost(1.5, "p99 ÷ that of a service that does nothing")
        .always(rows, row -> row.ratio("p99", FLOOR + "p99"), name);
  }
}
