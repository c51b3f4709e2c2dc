package io.joinreach.benchmarks.inprocess;

import static io.joinreach.benchmarks.inprocess.Contest.INDEX;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.contender.Contender;
import io.joinreach.benchmarks.contender.ReleaseQueries;
import io.joinreach.benchmarks.expression.Prepared;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.Indexer;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.plan.IndexOptions;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The join of one target in each graph, asked in three ways that take turns in one JVM: as a query,
 * as a prepared expression, and as a query to an earlier release, whose jars are in the folder that
 * {@code BASELINE_LIB} names.
 */
public final class SameQuestion implements SuitePart {
  private static final String TABLE = "same-question";
  private static final String RELEASE = "release";
  private static final String PREPARED = "prepared";

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) throws IOException {
    return settings.joins();
  }

  @Override
  public void measure(String join, Settings settings, Figures figures) throws Exception {
    Dataset dataset = settings.join(join).read();
    Path file = settings.scratch().resolve("same.jri");
    Indexer.build(dataset, IndexOptions.DEFAULTS, file, _ -> {});
    String baseline = System.getenv("BASELINE_LIB");
    try (Index index = Index.openVerified(file);
        URLClassLoader release = baseline == null ? null : loaderOf(Path.of(baseline))) {
      List<Answers> workloads =
          new Contest(index, settings.effort())
              .standardWorkloads(dataset, settings.effort().queries());
      List<Map<String, LongSupplier>> passes = new ArrayList<>();
      for (Answers answers : workloads) {
        passes.add(checkedPasses(index, file, release, answers));
      }
      Map<String, Double> logs = timeInTurns(passes, workloads, settings.effort().briefer());
      Row row = figures.add(TABLE).put("join", join);
      logs.forEach((way, sum) -> row.put(way, Math.exp(sum / workloads.size())));
    }
  }

  private static Map<String, LongSupplier> checkedPasses(
      Index index, Path file, @Nullable ClassLoader release, Answers answers) throws Exception {
    Workload workload = answers.workload();
    int count = workload.kind() == Workload.Targets.PER_GRAPH ? workload.sides().size() : 1;
    int[][] targets = new int[workload.size()][count];
    for (int query = 0; query < targets.length; query++) {
      int number = query;
      Arrays.setAll(targets[query], graph -> workload.target(number, graph));
    }
    Prepared prepared = new Prepared(index, expression(index, workload.direction(), count));
    Map<String, Contender> ways = new LinkedHashMap<>();
    ways.put(INDEX, queries(ReleaseQueries.class.getClassLoader(), file, workload, targets));
    ways.put(PREPARED, (query, out) -> prepared.set(targets[query]).list(out, out.length));
    if (release != null) {
      ways.put(RELEASE, queries(release, file, workload, targets));
    }
    Map<String, LongSupplier> passes = new LinkedHashMap<>();
    ways.forEach((way, contender) -> {
      answers.check(way, contender);
      passes.put(way, PassBenchmark.passOf(contender, answers));
    });
    return passes;
  }

  /** For each way, the sum over the workloads of the logarithm of its best time for a query. */
  private static Map<String, Double> timeInTurns(
      List<Map<String, LongSupplier>> passes, List<Answers> workloads, Effort effort)
      throws RunnerException {
    passes.forEach(ways ->
        ways.values().forEach(pass -> PassBenchmark.warmUp(pass, effort.iteration().toNanos())));
    Map<String, Double> logs = new LinkedHashMap<>();
    for (int i = 0; i < passes.size(); i++) {
      List<String> ways = List.copyOf(passes.get(i).keySet());
      double[] nanos = PassBenchmark.timeInTurns(List.copyOf(passes.get(i).values()), effort);
      for (int way = 0; way < nanos.length; way++) {
        logs.merge(
            ways.get(way), Math.log(nanos[way] / workloads.get(i).workload().size()), Double::sum);
      }
    }
    return logs;
  }

  private static String expression(Index index, Direction direction, int targets) {
    String call = direction == Direction.PREDECESSORS ? "pred" : "succ";
    if (targets == 1) {
      return call + "($v)";
    }
    return IntStream.range(0, targets)
        .mapToObj(graph -> "%s(%s, $%d)".formatted(call, Prepared.quoted(index, graph), graph))
        .collect(Collectors.joining(" and "));
  }

  private static Contender queries(
      ClassLoader loader, Path file, Workload workload, int[][] targets)
      throws ReflectiveOperationException {
    return (Contender)
        loader
            .loadClass(ReleaseQueries.class.getName())
            .getConstructor(Path.class, String.class, int[][].class)
            .newInstance(file, workload.direction().name(), targets);
  }

  /** Loads all but {@link Contender} anew, with the release's core. */
  private static URLClassLoader loaderOf(Path lib) throws IOException {
    URL own = ReleaseQueries.class.getProtectionDomain().getCodeSource().getLocation();
    URL[] path = {lib.resolve("joinreach-cli.jar").toUri().toURL(), own};
    return new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.equals(Contender.class.getName()) ? Contender.class : super.findClass(name);
      }
    };
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .time("Release 1.0.0", RELEASE)
        .time("As a query", INDEX)
        .time("As an expression", PREPARED);
    report.atMost(1, "A query ÷ release 1.0.0").onAverage(rows, row -> row.ratio(INDEX, RELEASE));
    report
        .atMost(1.2, "The same as a prepared expression ÷ release 1.0.0")
        .onAverage(rows, row -> row.ratio(PREPARED, RELEASE));
    report
        .atMost(1.2, "The same as a prepared expression ÷ as a query")
        .onAverage(rows, row -> row.ratio(PREPARED, INDEX));
  }
}
