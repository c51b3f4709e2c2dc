package io.joinreach.cli;

import io.joinreach.cli.terminal.Progress;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Units;
import io.joinreach.core.file.OverwriteGuard;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.export.ExportFormat;
import io.joinreach.indexer.export.ExportOptions;
import io.joinreach.indexer.export.ExportSummary;
import io.joinreach.indexer.export.Exporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write one graph whose reachability is the join of an index's graphs.",
    footer = {
      "",
      "Examples:",
      "  joinreach export debian.jri -o join.tsv --vertex-list names.txt",
      "  joinreach export teams.jri --no-steiner --format dot -o - | dot -Tsvg > join.svg"
    })
final class ExportCommand implements Callable<Integer> {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "FILE.jri", description = "The index.")
  Path file;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The file to write, or - for standard output.")
  Path output;

  @Option(
      names = "--no-steiner",
      description = "Add no helper vertices, and write the smallest graph on the real ones.")
  boolean noSteiner;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "tsv, dot or graphml. The default follows the extension of OUT, or is tsv.")
  @Nullable ExportFormat format;

  @Option(
      names = "--vertex-list",
      paramLabel = "FILE",
      description = "Also write the real vertices' names, for index --vertices.")
  @Nullable Path vertexList;

  @Option(
      names = "--max-size",
      paramLabel = "N",
      description = "Refuse a graph of more vertices plus arcs. The default is ${DEFAULT-VALUE}.")
  long maxSize = ExportOptions.DEFAULT_MAX_SIZE;

  ExportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    ExportOptions options = options();
    ExportSummary summary =
        GuardedRead.of(file, terminal, (guard, checked) -> export(options, guard, checked));
    String steiner =
        Units.count(summary.steinerVertices(), "Steiner vertex", "Steiner vertices")
            + (summary.steinerVertices() == 0 ? "" : " (" + summary.steinerPrefix() + "N)");
    terminal.note(
        "wrote %s: %s, %s, %s"
            .formatted(
                output.equals(STANDARD_OUTPUT) ? "the join" : output,
                Units.count(summary.realVertices(), "vertex", "vertices"),
                steiner,
                Units.count(summary.arcs(), "arc", "arcs")));
    return ExitCode.OK;
  }

  private ExportSummary export(ExportOptions options, OverwriteGuard guard, Terminal checked)
      throws IOException {
    try (Index index = Index.open(file);
        Progress progress = new Progress(terminal)) {
      Exporter exporter = new Exporter(index, options, progress, guard::check);
      return output.equals(STANDARD_OUTPUT)
          ? exporter.write(checked.out())
          : exporter.write(output);
    }
  }

  private ExportOptions options() throws IOException {
    if (file.toString().matches("grpcs?:/.*")) {
      throw new UsageException("export needs the index file, not a server");
    }
    if (output.toString().matches(".*\\.(gz|zst|bz2|xz|zip)")) {
      throw new UsageException("export does not compress; write to -o - and pipe that on");
    }
    if (format == null && output.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new UsageException("export writes tabs, not commas; name the file .tsv");
    }
    if (isSameFile(output, file) || (vertexList != null && isSameFile(vertexList, file))) {
      throw new UsageException("that would overwrite the index " + file);
    }
    if (vertexList != null
        && (vertexList.equals(STANDARD_OUTPUT) || isSameFile(vertexList, output))) {
      throw new UsageException("--vertex-list needs a file of its own");
    }
    try {
      return new ExportOptions(
          format == null ? ExportFormat.suggestedBy(output) : format,
          !noSteiner,
          maxSize,
          vertexList);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--max-size: " + e.getMessage());
    }
  }

  private static boolean isSameFile(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }
}
