package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Print true if one vertex reaches another in every graph, and false if not.",
    footer = {
      "",
      "Examples:",
      "  joinreach check deb.jri curl libssl3",
      "  joinreach check grpc://127.0.0.1:50051/deb curl libssl3"
    })
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin SourceOptions sourceOptions;

  @Parameters(index = "1", paramLabel = "FROM", description = "Where the paths start.")
  String from;

  @Parameters(index = "2", paramLabel = "TO", description = "Where they end.")
  String to;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    return sourceOptions.use(
        terminal,
        (source, shown) -> {
          shown.println(Boolean.toString(source.check(from, to)));
          return ExitCode.OK;
        });
  }
}
