package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import picocli.CommandLine.Command;

@Command
final class ExplainCommand {
  ExplainCommand(Terminal terminal) {}
}
