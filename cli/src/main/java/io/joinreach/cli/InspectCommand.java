package io.joinreach.cli;

import io.joinreach.cli.answer.DescriptionFormat;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Describe an index: its graphs, properties, methods, kernels, bounds and sizes.",
    footer = {
      "",
      "Examples:",
      "  joinreach inspect deb.jri",
      "  joinreach inspect grpc://127.0.0.1:50051/deb --format json"
    })
final class InspectCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  DescriptionFormat format = DescriptionFormat.TEXT;

  @Mixin SourceOptions sourceOptions;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    return sourceOptions.use(
        terminal,
        (source, shown) -> {
          format.print(source.describe(shown::warn), shown);
          return ExitCode.OK;
        });
  }
}
