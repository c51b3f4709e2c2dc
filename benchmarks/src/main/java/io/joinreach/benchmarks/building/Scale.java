package io.joinreach.benchmarks.building;

import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.loopback.Client;
import io.joinreach.benchmarks.loopback.Service;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.report.Rounding;
import io.joinreach.benchmarks.workload.GeneratedJoin;
import io.joinreach.benchmarks.workload.Generator;
import io.joinreach.benchmarks.workload.JoinFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;

/**
 * A random tree and a ranking, built by the real command and then served from a heap of 256 MiB.
 *
 * @param factors the sizes, as multiples of the large size
 */
public record Scale(String name, List<Integer> factors, int heapGibibytes, String namePrefix)
    implements SuitePart {
  public static final Scale TENFOLD = new Scale("scale", List.of(1, 10), 4, "v");

  /** At full size the names alone, which are one section of the file, pass 2 GiB. */
  public static final Scale HUGE =
      new Scale("huge", List.of(50), 12, "https://example.org/things/by-number/");

  @Override
  public boolean runsByDefault() {
    return !equals(HUGE);
  }

  @Override
  public List<String> jobs(Settings settings) {
    return List.of(GeneratedJoin.TAXONOMY.label());
  }

  @Override
  public void measure(String job, Settings settings, Figures figures) throws Exception {
    Generator files = new Generator(settings.scratch(), namePrefix);
    Path index = settings.scratch().resolve("scale.jri");
    for (int factor : factors) {
      int size = factor * settings.effort().largeVertices();
      JoinFiles join = GeneratedJoin.TAXONOMY.write(files, size);
      ProcessBuilder build =
          Programs.joinreach(settings, heapGibibytes + "g", join.indexCommand(index));
      Row row = figures.add(name).put("vertices", size).put("heap", (long) heapGibibytes << 30);
      row.put("build", Programs.run(build).nanos()).put("file", Files.size(index));
      long start = System.nanoTime();
      try (Service server = Service.joinreach(index, settings);
          Client client = server.connect()) {
        row.put("start", System.nanoTime() - start);
        for (int target : new int[] {100, 10_000, size / 100, size - 1}) {
          check(client, files, target % size, size);
        }
      }
    }
  }

  /** A parent is a smaller number than its child, so one pass finds a subtree with no graph. */
  private static void check(Client client, Generator files, int target, int size) {
    BitSet subtree = new BitSet();
    subtree.set(target);
    for (int vertex = target + 1; vertex < size; vertex++) {
      subtree.set(vertex, subtree.get(Generator.parent(vertex)));
    }
    int bound = GeneratedJoin.taxonomyScore(target, size);
    List<String> expected =
        subtree.stream()
            .filter(vertex -> GeneratedJoin.taxonomyScore(vertex, size) <= bound)
            .mapToObj(files::name)
            .toList();
    List<String> given = client.names(Client.predecessorsOf(files.name(target))).join();
    if (!given.stream().sorted().toList().equals(expected)) {
      throw new IllegalStateException("the server is wrong about " + files.name(target));
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(name);
    report
        .table(name, rows)
        .number("Vertices", "vertices")
        .bytes("Build's heap", "heap")
        .time("Build", "build")
        .bytes("File", "file")
        .time("Server's start", "start");
    if (rows.size() > 1) {
      Row small = rows.getFirst();
      report
          .atMost(12, "Time to build ten times the vertices")
          .always(
              List.of(rows.getLast()),
              large -> large.number("build") / small.number("build"),
              _ -> "from " + Rounding.number(small.number("vertices")));
    }
  }
}
