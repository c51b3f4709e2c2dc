package io.joinreach.cli;

import io.joinreach.cli.answer.BuildReport;
import io.joinreach.cli.terminal.Progress;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.file.PendingFile;
import io.joinreach.core.name.NameMap;
import io.joinreach.indexer.BuildSummary;
import io.joinreach.indexer.Indexer;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.plan.IndexOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Build an index of graphs and rankings over the same names.",
    modelTransformer = InputOptions.ReadingFlags.class,
    footer = {
      "",
      "Examples:",
      "  joinreach index -o deb.jri --graph depends=depends.tsv.gz --ranking size=sizes.csv",
      "  joinreach index -o org.jri --graph org=staff.csv --columns org=id,mentor \\",
      "      --ranking rating=ratings.csv --reverse rating",
      "  joinreach index -o taxa.jri --graph parent=parents.tsv --property rank=ranks.tsv",
      "  joinreach index --dry-run --graph org='jdbc:postgresql://db/hr?user=reader' --table org=staff",
      "  git rev-list --parents HEAD | joinreach index -o git.jri --graph history=- --reverse history"
    })
final class IndexCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.jri",
      description = "The file to write. It is replaced whole or not at all.")
  @Nullable Path output;

  @Option(
      names = "--dry-run",
      description = "Show how each input would be read, and build nothing.")
  boolean dryRun;

  @Mixin InputOptions inputOptions;

  @Option(
      names = "--vertices",
      paramLabel = "FILE",
      description = "List only these names in answers. The others still carry paths.")
  @Nullable Path vertices;

  @Mixin PlanOptions planOptions;

  IndexCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (output == null && !dryRun) {
      throw new UsageException("Missing required option: '--output=OUT.jri'");
    }
    Map<String, InputSpec> inputs = inputOptions.specs(spec);
    IndexOptions options = planOptions.forInputs(inputs.keySet());
    if (output == null || dryRun) {
      preview(inputs);
    } else {
      index(inputs, options, output);
    }
    return ExitCode.OK;
  }

  private void preview(Map<String, InputSpec> inputs) throws IOException {
    Inputs.Result read;
    try (Progress progress = new Progress(terminal)) {
      read = read(inputs, progress);
    }
    BuildReport.printDryRun(read, terminal);
  }

  private Inputs.Result read(Map<String, InputSpec> inputs, Progress progress) throws IOException {
    Inputs.Result read =
        Inputs.read(
            List.copyOf(inputs.values()),
            vertices,
            !inputOptions.noLabels,
            terminal.environment(),
            progress);
    read.warnings().forEach(progress::warn);
    return read;
  }

  private void index(Map<String, InputSpec> inputs, IndexOptions options, Path output)
      throws IOException {
    checkOutput(inputs, output);
    HeadStart.begin(NameMap::preload);

    BuildReport report;
    try (Progress progress = new Progress(terminal)) {
      Inputs.Result read = read(inputs, progress);
      BuildSummary built = build(read, options, output, progress);
      report = new BuildReport(read.readings(), built, output, progress.elapsed());
    }
    report.print(terminal);
  }

  /** The budget bounds the covers of graphs, but not reading or the cover of a ranking. */
  private BuildSummary build(
      Inputs.Result read, IndexOptions options, Path output, Progress progress) throws IOException {
    try {
      return Indexer.build(read.dataset(), options, output, progress);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (inputOptions.graphs.isEmpty()
          || !(FailureReport.unwrap(e) instanceof OutOfMemoryError full)) {
        throw e;
      }
      IOException advice =
          new IOException(
              FailureReport.message(full)
                  + "\n  or try a --size-budget of a quarter of the heap, which may slow queries");
      // As a cause it would be reported in place of the advice.
      advice.addSuppressed(full);
      throw advice;
    }
  }

  /** Finds a bad destination now, rather than after all the input has been read. */
  private void checkOutput(Map<String, InputSpec> inputs, Path output) throws IOException {
    if (output.toString().equals("-")) {
      throw new UsageException("an index cannot go to standard output; name a file with -o");
    }
    for (InputSpec input : inputs.values()) {
      Optional<Path> file = input.location().file();
      if (file.isPresent()) {
        refuseToReplace(file.get(), output);
      }
    }
    if (vertices != null) {
      refuseToReplace(vertices, output);
    }
    PendingFile.beside(output).close();
  }

  private static void refuseToReplace(Path input, Path output) throws IOException {
    if (Files.isDirectory(input)
        && output.toAbsolutePath().normalize().startsWith(input.toAbsolutePath().normalize())) {
      throw new UsageException(output + " is in a folder of input; name another place with -o");
    }
    if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
      throw new UsageException(output + " is one of the inputs; name another file with -o");
    }
  }
}
