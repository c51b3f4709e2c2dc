package io.joinreach.benchmarks.building;

import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.JoinFiles;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reading a join's files, beside an earlier release whose jars are in the folder that {@code
 * BASELINE_LIB} names. Each reading is the first of a new JVM, as in a build, and the two take
 * turns.
 */
public final class BesideRelease implements SuitePart {
  private static final String TABLE = "beside-release";
  private static final int RUNS_PER_ROUND = 5;

  /**
   * Reads with whichever release is on its class path, and prints the vertices and the nanoseconds.
   */
  static final class Timed {
    private Timed() {}

    /** Takes "graph" or "ranking" and a file, for each input. */
    static void main(String[] arguments) throws ReflectiveOperationException {
      long start = System.nanoTime();
      Method read =
          Class.forName("io.joinreach.indexer.input.Inputs")
              .getMethod("read", List.class, Path.class, Consumer.class);
      Class<?> spec =
          (Class<?>)
              ((ParameterizedType) read.getGenericParameterTypes()[0]).getActualTypeArguments()[0];
      List<Object> specs = new ArrayList<>();
      for (int i = 0; i < arguments.length; i += 2) {
        specs.add(
            spec.getMethod(arguments[i], String.class, Path.class)
                .invoke(null, "input" + i, Path.of(arguments[i + 1])));
      }
      Object value = read.invoke(null, specs, null, (Consumer<String>) _ -> {});
      long nanos = System.nanoTime() - start;
      for (String accessor : List.of("dataset", "names", "size")) {
        value = value.getClass().getMethod(accessor).invoke(value);
      }
      System.out.print(value + " " + nanos);
    }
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
    String baseline = System.getenv("BASELINE_LIB");
    if (baseline == null) {
      System.err.println(
          "the earlier release is left out: set BASELINE_LIB to the folder of its jars");
      return;
    }
    JoinFiles join = settings.join(name);
    String own =
        Path.of(Timed.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    List<String> classPaths =
        List.of(
            Path.of(baseline, "joinreach-cli.jar") + File.pathSeparator + own,
            System.getProperty("java.class.path"));
    long[][] nanos = new long[classPaths.size()][RUNS_PER_ROUND * settings.effort().rounds()];
    Set<String> vertexCounts = new HashSet<>();
    for (int run = 0; run < nanos[0].length; run++) {
      for (int release = 0; release < classPaths.size(); release++) {
        ProcessBuilder jvm =
            new ProcessBuilder(
                Programs.java(), "-Xmx1g", "-cp", classPaths.get(release), Timed.class.getName());
        join.inputs()
            .forEach(input ->
                jvm.command()
                    .addAll(
                        List.of(input.ranking() ? "ranking" : "graph", input.file().toString())));
        String[] printed = Programs.run(jvm).output().split(" ", -1);
        vertexCounts.add(printed[0]);
        nanos[release][run] = Long.parseLong(printed[1]);
      }
    }
    if (vertexCounts.size() > 1) {
      throw new IllegalStateException("the releases differ in their vertices: " + vertexCounts);
    }
    figures
        .add(TABLE)
        .put("join", name)
        .put("before", OneOff.median(nanos[0]))
        .put("now", OneOff.median(nanos[1]));
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .time("Reading its files", "now")
        .time("Release 1.0.0", "before");
    report
        .atMost(1, "Reading files ÷ release 1.0.0")
        .always(rows, row -> row.ratio("now", "before"), row -> row.text("join"));
  }
}
