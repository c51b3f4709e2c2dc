package io.joinreach.benchmarks.inprocess;

import static io.joinreach.benchmarks.inprocess.Contest.INDEX;
import static io.joinreach.benchmarks.inprocess.Contest.SEARCH;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.contender.FinishedAnswers;
import io.joinreach.benchmarks.contender.JGraphTSearch;
import io.joinreach.benchmarks.contender.RoaringClosures;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Chart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.benchmarks.workload.Workload.Targets;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.plan.IndexOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.runner.RunnerException;

/** Every join and workload, beside a tuned search, RoaringBitmap, a plain copy and JGraphT. */
public final class Peers implements SuitePart {
  private static final String QUERIES = "peers";
  static final String SIZES = "sizes";
  private static final String ROARING = "roaring";
  private static final String COPY = "copy";
  private static final String JGRAPHT = "jgrapht";

  /** A peer that is given only some queries has a column for the index on those same queries. */
  private static final String BESIDE = "joinreach beside ";

  private static final int LARGE_ANSWER = 1000;

  /** So few answers stay in the caches, which keeps the copy a true floor. */
  private static final int COPIED_QUERIES = 16;

  private static final int JGRAPHT_QUERIES = 20;

  /** Targets over the search on heavy predecessor queries, for single real joins. */
  private static final List<Map.Entry<String, Integer>> HEAVY_TARGETS =
      List.of(Map.entry("git-time", 500), Map.entry("ncbi-age", 100), Map.entry("debian-size", 15));

  @Override
  public String name() {
    return QUERIES;
  }

  /**
   * RoaringBitmap and JGraphT allocate. A small, fixed young generation keeps them in memory that
   * is already mapped, whereas a growing heap would charge them for its page faults.
   */
  @Override
  public List<String> jvmFlags() {
    return List.of("-XX:+UseSerialGC", "-Xmn64m");
  }

  @Override
  public List<String> jobs(Settings settings) throws IOException {
    return settings.joins();
  }

  @Override
  public void measure(String join, Settings settings, Figures figures) throws Exception {
    Dataset dataset = settings.join(join).read();
    try (Index index = Indexes.build(dataset, IndexOptions.DEFAULTS, settings)) {
      Contest contest = new Contest(index, settings.effort());
      List<Answers> workloads = contest.standardWorkloads(dataset, settings.effort().queries());
      contest.warmUp(workloads);
      double closureBytes = 0;
      for (Answers answers : workloads) {
        Row row = figures.add(QUERIES).put("join", join);
        contest.againstSearch(answers, row);
        closureBytes += againstRoaring(contest, answers, row);
        againstCopy(contest, answers, row);
        againstJGraphT(contest, answers, row);
      }
      Indexes.describe(index, figures.add(SIZES).put("join", join).put(ROARING, closureBytes));
    }
  }

  /** Returns, from uniform targets, an estimate of the bytes of all closures in this direction. */
  private static double againstRoaring(Contest contest, Answers answers, Row row)
      throws RunnerException {
    Workload workload = answers.workload();
    RoaringClosures closures = new RoaringClosures(workload);
    row.put(ROARING, PassBenchmark.checkAndTime(ROARING, closures, answers, contest.effort()));
    return workload.kind() == Targets.UNIFORM
        ? closures.bytesPerQuery() * workload.vertexCount()
        : 0;
  }

  private static void againstCopy(Contest contest, Answers answers, Row row)
      throws RunnerException {
    Workload large = answers.workload().filter(query -> answers.size(query) >= LARGE_ANSWER);
    if (large.size() >= COPIED_QUERIES) {
      Answers some = new Answers(large.sample(COPIED_QUERIES));
      FinishedAnswers finished = new FinishedAnswers(some.workload());
      row.put(COPY, PassBenchmark.checkAndTime(COPY, finished, some, contest.effort()))
          .put(BESIDE + COPY, contest.time(some));
    }
  }

  private static void againstJGraphT(Contest contest, Answers answers, Row row)
      throws RunnerException {
    Workload workload = answers.workload();
    if (workload.kind() == Targets.HEAVY && JGraphTSearch.applies(workload)) {
      Answers some = new Answers(workload.sample(JGRAPHT_QUERIES));
      JGraphTSearch search = new JGraphTSearch(some.workload());
      row.put(JGRAPHT, PassBenchmark.checkAndTime(JGRAPHT, search, some, contest.effort()))
          .put(BESIDE + JGRAPHT, contest.time(some));
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> all = figures.table(QUERIES);
    report
        .table(QUERIES, all)
        .text("Join", "join")
        .text("Direction", "direction")
        .text("Targets", "targets")
        .number("Results", "results")
        .time("joinreach", INDEX)
        .ratio("Search", SEARCH, INDEX)
        .ratio("Roaring", ROARING, INDEX)
        .ratio("JGraphT", JGRAPHT, BESIDE + JGRAPHT)
        .ratio("Copy", COPY, BESIDE + COPY);
    report
        .table(SIZES, figures.table(SIZES))
        .text("Join", "join")
        .number("Vertices", "vertices")
        .bytes("Whole file", Indexes.FILE_BYTES)
        .bytes("Covers and kernels", Indexes.JOIN_BYTES)
        .number("Per vertex and direction", Indexes.BYTES_PER_VERTEX)
        .bytes("Roaring closures", ROARING);

    List<Row> heavy = all.stream().filter(row -> row.is("targets", Targets.HEAVY.label())).toList();
    List<Row> heavyPredecessors =
        heavy.stream().filter(row -> row.is("direction", Direction.PREDECESSORS.label())).toList();
    ToDoubleFunction<Row> search = row -> row.ratio(SEARCH, INDEX);
    ToDoubleFunction<Row> roaring = row -> row.ratio(ROARING, INDEX);
    report.atLeast(100, "Search ÷ joinreach, heavy targets").onAverage(heavy, search);
    report
        .atLeast(100, "Search ÷ joinreach, heavy predecessors")
        .onAverage(heavyPredecessors, search);
    for (Map.Entry<String, Integer> target : HEAVY_TARGETS) {
      report
          .atLeast(target.getValue(), "Search ÷ joinreach, heavy predecessors")
          .always(
              heavyPredecessors.stream().filter(row -> row.is("join", target.getKey())).toList(),
              search,
              row -> row.text("join"));
    }
    report.atLeast(1, "Search ÷ joinreach, any workload").always(all, search, Contest::workloadOf);
    report.atLeast(3, "Roaring ÷ joinreach, all workloads").onAverage(all, roaring);
    report
        .atLeast(1, "Roaring ÷ joinreach, heavy targets")
        .always(heavy, roaring, Contest::workloadOf);
    report
        .atMost(3, "joinreach ÷ copy, answers of 1,000 or more")
        .always(all, row -> row.ratio(BESIDE + COPY, COPY), Contest::workloadOf);
    report.chart(chart(heavyPredecessors));
  }

  private static Chart chart(List<Row> rows) {
    Chart chart =
        new Chart(
            "How many times faster joinreach lists the predecessors of heavy targets",
            List.of("than tuned search", "than Roaring closures", "than JGraphT"));
    for (Row row : rows) {
      chart.add(
          row.text("join"),
          row.ratio(SEARCH, INDEX),
          row.ratio(ROARING, INDEX),
          row.ratio(JGRAPHT, BESIDE + JGRAPHT));
    }
    return chart;
  }
}
