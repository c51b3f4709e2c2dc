package io.joinreach.benchmarks.inprocess;

import static io.joinreach.benchmarks.inprocess.Contest.INDEX;
import static io.joinreach.benchmarks.inprocess.Contest.SEARCH;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.Generator;
import io.joinreach.benchmarks.workload.JoinFiles;
import io.joinreach.benchmarks.workload.Renumbering;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.plan.IndexOptions;
import java.util.List;

/**
 * Two random DAGs with five arcs for each vertex, which no method can cover in little space. The
 * index is built in this JVM, and so in its heap of 4 GiB.
 */
public final class RandomDags implements SuitePart {
  private static final String TABLE = "random-dags";
  private static final int ARCS_PER_VERTEX = 5;

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) {
    return List.of("uniform");
  }

  @Override
  public void measure(String job, Settings settings, Figures figures) throws Exception {
    int size = settings.effort().largeVertices();
    Generator files = settings.generator();
    List<JoinFiles.Input> dags =
        List.of(
            files.randomDag("first", size, ARCS_PER_VERTEX * size, 1),
            files.randomDag("second", size, ARCS_PER_VERTEX * size, 2));
    long start = System.nanoTime();
    Dataset input = new JoinFiles(TABLE, dags).read();
    try (Index index = Indexes.build(input, IndexOptions.DEFAULTS, settings)) {
      long build = System.nanoTime() - start;
      Dataset dataset = Renumbering.of(input, index);
      Contest contest = new Contest(index, settings.effort());
      for (Direction direction : Direction.values()) {
        List<Side> sides = Side.of(dataset, direction);
        Answers answers =
            new Answers(
                Workload.draw(
                    direction, Workload.Targets.UNIFORM, sides, settings.effort().queries()));
        Row row = figures.add(TABLE).put("build", build);
        contest.warmUp(List.of(answers));
        contest.againstSearch(answers, row);
        Indexes.describe(index, row);
      }
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Direction", "direction")
        .number("Vertices", "vertices")
        .time("Build", "build")
        .bytes("File", Indexes.FILE_BYTES)
        .number("Results", "results")
        .time("joinreach", INDEX)
        .time("Search", SEARCH);
    report
        .atLeast(1, "Search ÷ joinreach, two random DAGs")
        .always(rows, row -> row.ratio(SEARCH, INDEX), row -> row.text("direction"));
  }
}
