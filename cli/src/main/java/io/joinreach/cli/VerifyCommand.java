package io.joinreach.cli;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.cli.terminal.Progress;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Units;
import io.joinreach.core.query.Index;
import io.joinreach.core.verify.DeepVerifier;
import io.joinreach.core.verify.WrongAnswerException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Check every byte of an index file against its checksums.",
    footer = {"", "Examples:", "  joinreach verify deb.jri", "  joinreach verify deb.jri --deep"})
final class VerifyCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE.jri", description = "The index file.")
  Path file;

  @Option(
      names = "--deep",
      description =
          "Also compare sampled answers with a plain search over the stored arcs, and check the properties.")
  boolean deep;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "How many --deep takes. Default: " + DeepVerifier.DEFAULT_SAMPLES + ".")
  @Nullable Integer samples;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses them. Default: 0.")
  @Nullable Long seed;

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, WrongAnswerException {
    if (!deep && (samples != null || seed != null)) {
      throw new UsageException("--samples and --seed need --deep");
    }
    if (samples != null && samples < 1) {
      throw new UsageException("--samples must be at least 1");
    }
    return GuardedRead.of(file, terminal, (_, checked) -> verify(checked));
  }

  private int verify(Terminal checked) throws IOException, WrongAnswerException {
    try (Index index = Index.openVerified(file)) {
      String compared = deep ? "; " + compareWithSearch(index) : "";
      checked.println(
          "%s: ok, version %s, %s%s"
              .formatted(file, index.version(), Units.bytes(index.byteSize()), compared));
    }
    return ExitCode.OK;
  }

  private String compareWithSearch(Index index) throws WrongAnswerException {
    VectorModule.load(); // Checks the scan that a server would use.
    try (Progress progress = new Progress(terminal)) {
      DeepVerifier.Summary summary =
          DeepVerifier.verify(
              index,
              requireNonNullElse(samples, DeepVerifier.DEFAULT_SAMPLES),
              requireNonNullElse(seed, 0L),
              progress);
      return "%s and %s agree with plain search"
          .formatted(
              Units.count(summary.queries(), "query", "queries"),
              Units.count(summary.checks(), "pair check", "pair checks"));
    }
  }
}
