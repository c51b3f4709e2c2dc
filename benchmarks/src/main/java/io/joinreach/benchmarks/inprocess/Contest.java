package io.joinreach.benchmarks.inprocess;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.contender.IndexContender;
import io.joinreach.benchmarks.contender.TunedSearch;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.workload.Renumbering;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.openjdk.jmh.runner.RunnerException;

/** Measures one index, beside the tuned search where that is wanted. */
record Contest(Index index, Effort effort) {
  static final String INDEX = "joinreach";
  static final String SEARCH = "search";

  /** Where a search visits more vertices than this, the workload has fewer queries. */
  private static final double VISITS_PER_QUERY = 20_000;

  /** Returns the answers to each kind of workload, in both directions. */
  List<Answers> standardWorkloads(Dataset input, int queries) {
    Dataset dataset = Renumbering.of(input, index);
    List<Answers> all = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      List<Side> sides = Side.of(dataset, direction);
      for (Workload.Targets kind : Workload.Targets.values()) {
        Workload workload = Workload.draw(direction, kind, sides, queries);
        all.add(new Answers(workload.sampleVisiting(queries * VISITS_PER_QUERY)));
      }
    }
    return all;
  }

  /** Names the workload of a row that {@link #againstSearch} filled. */
  static String workloadOf(Row row) {
    return row.text("join") + ", " + row.text("direction") + ", " + row.text("targets");
  }

  /** Runs all the workloads for a while, so that the JIT compiles the query path for their mix. */
  void warmUp(List<Answers> workloads) {
    List<LongSupplier> passes =
        workloads.stream()
            .map(answers ->
                PassBenchmark.passOf(new IndexContender(index, answers.workload()), answers))
            .toList();
    for (int round = 0; round < effort.rounds(); round++) {
      for (LongSupplier pass : passes) {
        PassBenchmark.warmUp(pass, effort.iteration().toNanos());
      }
    }
  }

  double time(Answers answers) throws RunnerException {
    IndexContender contender = new IndexContender(index, answers.workload());
    return PassBenchmark.checkAndTime(INDEX, contender, answers, effort);
  }

  /** Fills a row with the workload's description and the times of the index and the search. */
  void againstSearch(Answers answers, Row row) throws RunnerException {
    Workload workload = answers.workload();
    LongSupplier search = PassBenchmark.passOf(new TunedSearch(workload), answers);
    row.put("direction", workload.direction().label())
        .put("targets", workload.kind().label())
        .put("vertices", workload.vertexCount())
        .put("queries", workload.size())
        .put("results", (double) answers.totalSize() / workload.size())
        .put(INDEX, time(answers))
        .put(SEARCH, PassBenchmark.time(search, effort) / workload.size());
  }
}
