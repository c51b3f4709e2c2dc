package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import picocli.CommandLine.Command;

@Command
final class ExportCommand {
  ExportCommand(Terminal terminal) {}
}
