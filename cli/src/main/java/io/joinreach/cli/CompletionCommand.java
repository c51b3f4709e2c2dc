package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "Print the tab-completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(joinreach completion)"})
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec CommandSpec spec;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    terminal.out().write(AutoComplete.bash("joinreach", spec.root().commandLine()));
    return ExitCode.OK;
  }
}
