package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The latency of small answers, beside a service that does nothing. */
public final class SmallCalls implements ServerPart {
  private static final String TABLE = "latency";
  private static final String FLOOR = "nothing ";

  /** The two services take this many turns in a round, so that both meet the same noise. */
  private static final int TURNS = 4;

  private record Band(int least, int most) {}

  private record Case(
      String rpc, Band band, List<String> targets, VertexCall real, VertexCall floor) {
    void warmUp(Duration time) {
      real.warmUp(targets, time);
      floor.warmUp(targets, time);
    }
  }

  private record Timing(Case of, Latencies real, Latencies floor) {}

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
      List<Case> cases = new ArrayList<>();
      cases.addAll(
          checkedCases(join, "ListPredecessors", VertexCall.list(real), VertexCall.list(floor)));
      cases.addAll(checkedCases(join, "Lookup", VertexCall.lookup(real), VertexCall.lookup(floor)));
      Effort effort = settings.effort();
      for (int round = 0; round < effort.rounds(); round++) {
        cases.forEach(each -> each.warmUp(effort.round()));
      }
      // Paced calls take other branches than a flood does, and the JIT needs to see those too.
      takeTurns(cases, effort, effort.rounds());
      List<Timing> timings = takeTurns(cases, effort, 2 * effort.rounds());
      for (Timing timing : timings) {
        Row row = figures.add(TABLE).put("join", name).put("rpc", timing.of().rpc());
        row.put("names", timing.of().band().least() + " to " + timing.of().band().most());
        timing.real().putIn(row, "");
        timing.floor().putIn(row, FLOOR);
      }
    }
  }

  private static List<Case> checkedCases(
      ServedJoin join, String rpc, VertexCall real, VertexCall floor) {
    List<Case> cases = new ArrayList<>();
    for (Band band : BANDS) {
      Answers answers = join.withAnswersOf(band.least(), band.most());
      List<String> targets = join.targets(answers.workload());
      join.check(rpc, answers, query -> real.apply(targets.get(query)).join());
      cases.add(new Case(rpc, band, targets, real, floor));
    }
    return cases;
  }

  private static List<Timing> takeTurns(List<Case> cases, Effort effort, int rounds) {
    List<Timing> timings =
        cases.stream().map(each -> new Timing(each, new Latencies(), new Latencies())).toList();
    Duration turn = effort.round().dividedBy(TURNS);
    for (int i = 0; i < TURNS * rounds; i++) {
      for (Timing timing : timings) {
        Case each = timing.of();
        timing.real().measure(turn, each.real().cycling(each.targets()));
        timing.floor().measure(turn, each.floor().cycling(each.targets()));
      }
    }
    return timings;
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
