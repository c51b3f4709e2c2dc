package io.joinreach.benchmarks.inprocess;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.MarkdownTable;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.report.Rounding;
import io.joinreach.benchmarks.workload.GeneratedJoin;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.plan.BuildException;
import io.joinreach.indexer.plan.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Each method forced on each graph of each join, beside the planner's own choice. */
public final class Methods implements SuitePart {
  private static final String TABLE = "methods";
  private static final String PLANNED = "planned";
  private static final String BYTES = " bytes";

  /** Of the real graphs only trees are lattices, so these two always take part. */
  private static final List<String> LATTICES =
      List.of(GeneratedJoin.GRID.label(), GeneratedJoin.SUBSETS.label());

  /** There are many indexes, and some are slow, so each gets this share of the usual queries. */
  private static final int QUERY_DIVISOR = 5;

  /** An index with one method forced, and the row of the graph that it was forced on. */
  private record Forced(Row row, Method method, Contest contest) {}

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) throws IOException {
    return Stream.concat(settings.joins().stream(), LATTICES.stream()).distinct().toList();
  }

  @Override
  public void measure(String join, Settings settings, Figures figures) throws Exception {
    Dataset dataset = settings.join(join).read();
    List<Forced> forced = new ArrayList<>();
    try (Index planned = Indexes.build(dataset, Indexes.KERNELS_ONLY, settings)) {
      List<Row> rows = new ArrayList<>();
      for (Description.Graph graph : planned.describe().graphs()) {
        if (!graph.ranking()) {
          rows.add(figures.add(TABLE).put("join", join).put("graph", graph.name()));
          forced.addAll(forceEach(graph, dataset, settings, rows.getLast()));
        }
      }
      if (!rows.isEmpty()) {
        Contest contest = new Contest(planned, settings.effort().briefer());
        var workloads =
            contest.standardWorkloads(dataset, settings.effort().queries() / QUERY_DIVISOR);
        compare(contest, forced, workloads, rows);
      }
    } finally {
      for (Forced each : forced) {
        each.contest().index().close();
      }
    }
  }

  private static List<Forced> forceEach(
      Description.Graph graph, Dataset dataset, Settings settings, Row row) throws IOException {
    List<String> chosen =
        graph.covers().stream().map(Description.Cover::method).distinct().toList();
    row.put("choice", String.join(", ", chosen));
    List<Forced> forced = new ArrayList<>();
    for (Method method : Method.values()) {
      if (chosen.equals(List.of(method.label()))) {
        continue;
      }
      try {
        Index index =
            Indexes.build(dataset, Indexes.KERNELS_ONLY.withMethod(graph.name(), method), settings);
        forced.add(new Forced(row, method, new Contest(index, settings.effort().briefer())));
      } catch (BuildException refusal) {
        row.put(method.label() + " refusal", refusal);
      }
    }
    return forced;
  }

  /** All indexes run before any is timed, so that all meet the same compiled code. */
  private static void compare(
      Contest planned, List<Forced> forced, List<Answers> workloads, List<Row> rows)
      throws RunnerException {
    forced.forEach(each -> each.contest().warmUp(workloads));
    planned.warmUp(workloads);
    for (Forced each : forced) {
      each.row()
          .put(each.method().label(), meanTime(each.contest(), workloads))
          .put(each.method().label() + BYTES, Indexes.joinBytes(each.contest().index()));
    }
    double time = meanTime(planned, workloads);
    rows.forEach(
        row -> row.put(PLANNED, time).put(PLANNED + BYTES, Indexes.joinBytes(planned.index())));
  }

  /** Returns the geometric mean over the workloads of the time of a query. */
  private static double meanTime(Contest contest, List<Answers> workloads) throws RunnerException {
    double logs = 0;
    for (Answers answers : workloads) {
      logs += Math.log(contest.time(answers));
    }
    return Math.exp(logs / workloads.size());
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    MarkdownTable table =
        report
            .table(TABLE, rows)
            .text("Join", "join")
            .text("Graph", "graph")
            .text("Planner's choice", "choice");
    for (Method method : Method.values()) {
      table.figure(method.label(), row -> cell(row, method.label()));
    }
    for (boolean lattices : new boolean[] {false, true}) {
      report
          .atMost(
              1.5,
              "Planner's choice ÷ the fastest forced method"
                  + (lattices ? ", generated lattices" : ""))
          .always(
              rows.stream().filter(row -> LATTICES.contains(row.text("join")) == lattices).toList(),
              Methods::regret,
              row -> row.text("join") + ", " + row.text("graph"));
    }
  }

  private static String cell(Row row, String method) {
    if (row.is("choice", method)) {
      return "chosen";
    }
    return row.text(method).isEmpty()
        ? ""
        : Rounding.number(row.ratio(method, PLANNED))
            + " / "
            + Rounding.number(row.ratio(method + BYTES, PLANNED + BYTES));
  }

  private static double regret(Row row) {
    return Arrays.stream(Method.values())
        .mapToDouble(method -> row.ratio(PLANNED, method.label()))
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }
}
