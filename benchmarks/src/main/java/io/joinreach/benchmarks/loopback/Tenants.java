package io.joinreach.benchmarks.loopback;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.report.Rounding;
import io.joinreach.v1.ListPredecessorsResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One server with a small index for each of many tenants, under a low limit on descriptors: what it
 * holds, what it costs while idle, and how soon it serves a replaced file. Reads Linux's /proc.
 */
public final class Tenants implements ServerPart {
  private static final String NAME = "tenants";
  private static final String HEAP = "512m";
  private static final int DESCRIPTORS = 1024;
  private static final int TENANTS_PER_QUERY = 10;

  /** Each tenant has a copy of one of these, of 100 to 1,000 vertices. */
  private static final int KINDS = 10;

  private static final int LEAST_VERTICES = 100;

  /** The vertices that are asked about: the oldest of a tree, which have the most under them. */
  private static final int TARGETS = 8;

  private static final int IDLE_ROUNDS = 30;
  private static final int SWAPS_PER_ROUND = 5;
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> jobs(Settings settings) {
    return Files.isDirectory(Path.of("/proc/self")) ? List.of("generated") : List.of();
  }

  @Override
  public void measure(String job, Settings settings, Figures figures) throws Exception {
    List<TenantIndex> kinds = new ArrayList<>();
    for (int kind = 1; kind <= KINDS; kind++) {
      Path file = settings.scratch().resolve("kind-" + kind);
      kinds.add(TenantIndex.build(settings.generator(), kind * LEAST_VERTICES, file));
    }
    int tenants = TENANTS_PER_QUERY * settings.effort().queries();
    Path folder = Files.createDirectory(settings.scratch().resolve(NAME));
    long bytes = 0;
    for (int tenant = 0; tenant < tenants; tenant++) {
      bytes += Files.size(Files.copy(kinds.get(tenant % KINDS).file(), fileOf(tenant, folder)));
    }
    Row row = figures.add(NAME).put("indexes", tenants).put("bytes", bytes);

    // The launcher may have to build first.
    Programs.run(Programs.joinreach(settings, HEAP, List.of("--version")));
    long start = System.nanoTime();
    try (Service server = Service.confined(folder, HEAP, DESCRIPTORS, settings);
        Client client = server.connect()) {
      row.put("start", System.nanoTime() - start);
      for (int tenant = 0; tenant < tenants; tenant++) {
        TenantIndex expected = kinds.get(tenant % KINDS);
        if (!answersFrom(expected, tenant, client)) {
          throw new IllegalStateException("tenant " + tenant + " has another's version");
        }
      }
      row.put("idle", idlePercent(server.process(), settings.effort().round()));

      SplittableRandom random = new SplittableRandom(1);
      int swaps = SWAPS_PER_ROUND * settings.effort().rounds();
      long[] slowest = new long[2];
      for (int swap = 0; swap < 2 * swaps; swap++) {
        int share = tenants / (2 * swaps);
        int tenant = swap * share + random.nextInt(share);
        TenantIndex next = kinds.get((tenant + 1) % KINDS);
        // Without this, each change would come just after the poll that served the last.
        Thread.sleep(random.nextInt(200));
        replace(fileOf(tenant, folder), next, swap % 2 == 0);
        slowest[swap % 2] = Math.max(slowest[swap % 2], nanosUntilServed(next, tenant, client));
      }
      row.put("renamed", slowest[0]).put("overwritten", slowest[1]);
      putFootprint(Path.of("/proc", Long.toString(server.process().pid())), row);
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(NAME);
    report
        .table(NAME, rows)
        .number("Indexes", "indexes")
        .bytes("Files", "bytes")
        .time("Start", "start")
        .number("Descriptors", "descriptors")
        .number("Mappings", "mappings")
        .bytes("Resident, own", "RssAnon")
        .bytes("Resident, files", "RssFile")
        .figure("Idle, of a core", row -> Rounding.number(row.number("idle")) + "%")
        .time("Renamed", "renamed")
        .time("Overwritten", "overwritten");
    report
        .atMost(100, "Open descriptors with many small indexes, as a percentage of 1,024")
        .always(rows, row -> 100 * row.number("descriptors") / DESCRIPTORS, Tenants::where);
    report
        .atMost(2, "Idle time with many small indexes, as a percentage of a core")
        .always(rows, row -> row.number("idle"), Tenants::where);
    report
        .atMost(2, "Seconds until a replaced small index is served")
        .always(
            rows,
            row -> Math.max(row.number("renamed"), row.number("overwritten")) / 1e9,
            Tenants::where);
  }

  private static String where(Row row) {
    return Rounding.number(row.number("indexes")) + " indexes";
  }

  private static Path fileOf(int tenant, Path folder) {
    return folder.resolve("tenant-" + tenant + ".jri");
  }

  /** Whether a tenant is answered from this version. If so and the answer is wrong, it throws. */
  private static boolean answersFrom(TenantIndex expected, int tenant, Client client) {
    int target = tenant % TARGETS;
    var request = Client.predecessorsOf(expected.generator().name(target)).toBuilder();
    List<ListPredecessorsResponse> batches = new ArrayList<>();
    client.list(request.setIndex("tenant-" + tenant).build(), batches::add).join();
    if (!batches.getFirst().getVersion().equals(expected.version())) {
      return false;
    }
    List<String> names = batches.stream().flatMap(b -> b.getVerticesList().stream()).toList();
    Set<String> wanted = expected.predecessors(target);
    if (names.size() != wanted.size() || !wanted.equals(Set.copyOf(names))) {
      throw new IllegalStateException("tenant " + tenant + " has a wrong answer for " + target);
    }
    return true;
  }

  private static double idlePercent(ProcessHandle server, Duration round)
      throws InterruptedException {
    Duration period = round.multipliedBy(IDLE_ROUNDS);
    // The compiler is still at work on the calls that have just been made.
    Thread.sleep(period.dividedBy(6));
    Duration before = server.info().totalCpuDuration().orElseThrow();
    Thread.sleep(period);
    Duration used = server.info().totalCpuDuration().orElseThrow().minus(before);
    return 100.0 * used.toNanos() / period.toNanos();
  }

  private static void replace(Path file, TenantIndex next, boolean byRename) throws IOException {
    if (byRename) {
      Files.move(Files.copy(next.file(), file.resolveSibling(".next")), file, ATOMIC_MOVE);
    } else {
      Files.write(file, Files.readAllBytes(next.file()));
    }
  }

  private static long nanosUntilServed(TenantIndex next, int tenant, Client client)
      throws InterruptedException {
    long start = System.nanoTime();
    while (!answersFrom(next, tenant, client)) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new IllegalStateException("the new file of tenant " + tenant + " is not served");
      }
      Thread.sleep(5);
    }
    return System.nanoTime() - start;
  }

  private static void putFootprint(Path process, Row row) throws IOException {
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      row.put("descriptors", descriptors.count());
    }
    row.put("mappings", Files.readAllLines(process.resolve("maps")).size());
    for (String line : Files.readAllLines(process.resolve("status"))) {
      String[] words = line.split(":?\\s+", -1);
      if (words[0].equals("RssAnon") || words[0].equals("RssFile")) {
        row.put(words[0], Long.parseLong(words[1]) << 10);
      }
    }
  }
}
