package io.joinreach.benchmarks;

import io.joinreach.benchmarks.building.BesideRelease;
import io.joinreach.benchmarks.building.OneOff;
import io.joinreach.benchmarks.building.Reading;
import io.joinreach.benchmarks.building.Scale;
import io.joinreach.benchmarks.database.Databases;
import io.joinreach.benchmarks.database.FromDatabase;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.inprocess.BarelyOverlapping;
import io.joinreach.benchmarks.inprocess.Expressions;
import io.joinreach.benchmarks.inprocess.FirstTen;
import io.joinreach.benchmarks.inprocess.Methods;
import io.joinreach.benchmarks.inprocess.Peers;
import io.joinreach.benchmarks.inprocess.RandomDags;
import io.joinreach.benchmarks.inprocess.SameQuestion;
import io.joinreach.benchmarks.loopback.Disturbances;
import io.joinreach.benchmarks.loopback.LargeAnswers;
import io.joinreach.benchmarks.loopback.SmallCalls;
import io.joinreach.benchmarks.loopback.Tenants;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the jobs that were asked for, one at a time and each in a new JVM, and reports on them. */
@Command(
    name = "benchmarks/run",
    description = "Measures joinreach beside its alternatives, and checks that all agree.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  benchmarks/run",
      "  benchmarks/run --full --data DIR --update docs/performance.md",
      "  benchmarks/run --full --data DIR peers --join git-time"
    })
final class Suite implements Callable<Integer> {
  static final List<SuitePart> PARTS =
      List.of(
          new Peers(),
          new Expressions(),
          new SameQuestion(),
          new BarelyOverlapping(),
          new FirstTen(),
          new RandomDags(),
          new Methods(),
          new SmallCalls(),
          new LargeAnswers(),
          new Disturbances(),
          new Tenants(),
          new Databases(),
          new Reading(),
          new BesideRelease(),
          new FromDatabase(),
          Scale.TENFOLD,
          Scale.HUGE,
          new OneOff());

  @Parameters(
      paramLabel = "PART",
      description = "Runs only these parts. --list shows them, with their jobs.")
  private List<String> parts = List.of();

  @Option(
      names = {"--job", "--join"},
      split = ",",
      paramLabel = "NAME",
      description = "Runs only these jobs. Most are named after a join.")
  private List<String> jobs = List.of();

  @Option(names = "--full", description = "Measures at full size and length, not quickly.")
  private boolean full;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "A folder of joins that joins.tsv lists. Without it, joins are generated.")
  private @Nullable Path data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where figures and the report go. Default: benchmarks/target/quick or full.")
  private @Nullable Path out;

  @Option(
      names = "--update",
      paramLabel = "PAGE",
      description = "Rewrites the tables and the chart of this Markdown page.")
  private @Nullable Path page;

  @Option(names = "--report-only", description = "Measures nothing; reports the figures in --out.")
  private boolean reportOnly;

  @Option(names = "--list", description = "Lists the parts and their jobs.")
  private boolean list;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  /** Set for the JVM that runs one job. */
  @Option(names = "--here", hidden = true)
  private boolean here;

  private record Job(SuitePart part, String name) {
    @Override
    public String toString() {
      return part.name() + " " + name;
    }
  }

  static void main(String[] arguments) {
    CommandLine command = new CommandLine(new Suite());
    command.setExecutionExceptionHandler((failure, _, _) -> {
      if (!(failure instanceof IOException)) {
        throw failure;
      }
      System.err.println(failure);
      return 1;
    });
    System.exit(command.execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    List<Job> all = new ArrayList<>();
    for (SuitePart part : PARTS) {
      part.jobs(settings()).forEach(job -> all.add(new Job(part, job)));
    }
    List<Job> chosen = all.stream().filter(this::isChosen).toList();
    if (!parts.stream().allMatch(part -> any(chosen, job -> job.part().name().equals(part)))
        || !jobs.stream().allMatch(name -> any(chosen, job -> job.name().equals(name)))) {
      System.err.println("no such part or job: --list shows those that there are");
      return 2;
    }
    if (list) {
      all.forEach(System.out::println);
      return 0;
    }
    if (here) {
      Figures figures = new Figures();
      chosen.getFirst().part().measure(chosen.getFirst().name(), settings(), figures);
      figures.write(figuresOf(chosen.getFirst()));
      return 0;
    }
    Files.createDirectories(out().resolve("figures"));
    List<Job> failed = new ArrayList<>();
    for (Job job : reportOnly ? List.<Job>of() : chosen) {
      if (!fork(job)) {
        failed.add(job);
      }
    }
    System.out.print(report(chosen).markdown());
    report(all).write(out().resolve("report.md"));
    if (!failed.isEmpty()) {
      System.err.println("these jobs failed: " + failed);
      return 1;
    }
    if (page != null) {
      report(all).update(page);
    }
    return 0;
  }

  private boolean isChosen(Job job) {
    return (parts.isEmpty() ? job.part().runsByDefault() : parts.contains(job.part().name()))
        && (jobs.isEmpty() || jobs.contains(job.name()));
  }

  private static boolean any(List<Job> jobs, Predicate<Job> test) {
    return jobs.stream().anyMatch(test);
  }

  private boolean fork(Job job) throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of("--here", job.part().name(), "--job=" + job.name(), "--out=" + out()));
    if (full) {
      arguments.add("--full");
    }
    if (data != null) {
      arguments.add("--data=" + data);
    }
    Path scratch = settings().scratch();
    Files.deleteIfExists(figuresOf(job));
    Programs.delete(scratch);
    Files.createDirectories(scratch);
    long start = System.nanoTime();
    ProcessBuilder jvm = Programs.jvm(Suite.class, arguments).inheritIO();
    jvm.command().addAll(1, job.part().jvmFlags());
    try (Programs.Child child = Programs.start(jvm)) {
      return child.process().waitFor() == 0;
    } finally {
      System.err.printf("%s: %.0f s%n", job, (System.nanoTime() - start) / 1e9);
      Programs.delete(scratch);
    }
  }

  /** Reports on the latest figures of some jobs, whichever run measured them. */
  private Report report(List<Job> shown) throws IOException {
    Figures figures = new Figures();
    for (Job job : shown) {
      if (Files.exists(figuresOf(job))) {
        figures.read(figuresOf(job));
      }
    }
    Report report = new Report();
    PARTS.forEach(part -> part.report(figures, report));
    return report;
  }

  private Settings settings() {
    return new Settings(
        full ? Effort.FULL : Effort.QUICK,
        data,
        out().resolve("benchmark-scratch"),
        root().resolve("joinreach"));
  }

  private Path figuresOf(Job job) {
    return out().resolve("figures").resolve(job.part().name() + "." + job.name() + ".tsv");
  }

  private Path out() {
    Path folder = out != null ? out : root().resolve("benchmarks/target", full ? "full" : "quick");
    return folder.toAbsolutePath();
  }

  private static Path root() {
    return Path.of(System.getProperty("joinreach.root", "."));
  }
}
