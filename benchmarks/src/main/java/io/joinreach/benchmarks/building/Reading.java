package io.joinreach.benchmarks.building;

import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.report.Rounding;
import io.joinreach.benchmarks.workload.JoinFiles;
import io.joinreach.indexer.dataset.ArcList;
import java.io.IOException;
import java.util.List;

/**
 * Reading a TSV edge list at two sizes, in a warm JVM. The ends of arcs are random, and there are
 * five arcs for each vertex, so the table of names grows with the file.
 */
public final class Reading implements SuitePart {
  private static final String TABLE = "reading";
  private static final int ARCS_PER_VERTEX = 5;
  private static final int GROWTH = 10;

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) {
    return List.of("tsv");
  }

  @Override
  public void measure(String job, Settings settings, Figures figures) throws IOException {
    int arcs = settings.effort().largeVertices();
    JoinFiles small = edgeList("small", arcs, settings);
    JoinFiles large = edgeList("large", GROWTH * arcs, settings);
    long smallNanos = Long.MAX_VALUE;
    long largeNanos = Long.MAX_VALUE;
    for (int round = 0; round < settings.effort().rounds(); round++) {
      largeNanos = Math.min(largeNanos, time(large, GROWTH * arcs));
      smallNanos = Math.min(smallNanos, time(small, arcs));
    }
    figures.add(TABLE).put("arcs", arcs).put("small", smallNanos).put("large", largeNanos);
  }

  private static JoinFiles edgeList(String name, int arcs, Settings settings) {
    return new JoinFiles(
        name, List.of(settings.generator().randomDag(name, arcs / ARCS_PER_VERTEX, arcs, 1)));
  }

  private static long time(JoinFiles file, int arcs) throws IOException {
    long start = System.nanoTime();
    ArcList read = (ArcList) file.read().relations().getFirst();
    long nanos = System.nanoTime() - start;
    if (read.from().length != arcs) {
      throw new IllegalStateException("read " + read.from().length + " arcs of " + arcs);
    }
    return nanos;
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .number("Arcs", "arcs")
        .time("Reading them", "small")
        .time("Reading ten times as many", "large");
    report
        .atMost(12, "Time to read ten times the arcs")
        .always(
            rows,
            row -> row.ratio("large", "small"),
            row -> "from " + Rounding.number(row.number("arcs")));
  }
}
