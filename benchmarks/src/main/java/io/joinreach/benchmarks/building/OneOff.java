package io.joinreach.benchmarks.building;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.loopback.ServedJoin;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One {@code joinreach query} on a file, from the launcher to its exit, beside an empty JVM. */
public final class OneOff implements SuitePart {
  private static final String TABLE = "one-off";
  private static final int RUNS_PER_ROUND = 5;

  /** The program of the empty JVM. */
  static final class Empty {
    private Empty() {}

    static void main() {}
  }

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) throws IOException {
    return settings.servedJoins();
  }

  @Override
  public void measure(String name, Settings settings, Figures figures) throws Exception {
    ServedJoin join = new ServedJoin(name, settings);
    Workload workload =
        join.draw(Workload.Targets.UNIFORM).sample(RUNS_PER_ROUND * settings.effort().rounds());
    String classes =
        Path.of(Empty.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    List<String> outputs = new ArrayList<>();
    long[] queries = new long[workload.size()];
    long[] empties = new long[workload.size()];
    for (String target : join.targets(workload)) {
      int run = outputs.size();
      Programs.Outcome query =
          Programs.run(
              new ProcessBuilder(
                  settings.launcher().toString(), "query", join.index().toString(), target));
      outputs.add(query.output());
      queries[run] = query.nanos();
      empties[run] =
          Programs.run(new ProcessBuilder(Programs.java(), "-cp", classes, Empty.class.getName()))
              .nanos();
    }
    join.check("joinreach query", new Answers(workload), run -> outputs.get(run).lines().toList());
    figures
        .add(TABLE)
        .put("join", name)
        .put("query", median(queries))
        .put("empty", median(empties));
  }

  static long median(long[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .time("joinreach query", "query")
        .time("An empty JVM", "empty");
    report
        .atMost(6, "One-off query ÷ an empty JVM")
        .always(rows, row -> row.ratio("query", "empty"), row -> row.text("join"));
  }
}
