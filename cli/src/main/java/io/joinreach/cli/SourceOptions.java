package io.joinreach.cli;

import io.joinreach.cli.source.Source;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import picocli.CommandLine.Parameters;

/** The first argument of every command that can ask a file or a server. */
final class SourceOptions {
  @Parameters(index = "0", paramLabel = "SOURCE")
  String source;

  Source open(Terminal terminal) throws IOException {
    throw new IOException(source + ": cannot be opened");
  }
}
