package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParseResult;

/** Parses the command line, runs the command, and turns its outcome into an exit status. */
public final class Main {
  /** In the order that the help lists them. */
  private static final List<String> COMMANDS = List.of("explain", "export", "completion");

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(Terminal.system(), args));
  }

  /** Returns 0 on success, 1 on a failure and 2 on wrong usage. */
  public static int run(Terminal terminal, String... args) {
    try {
      CommandLine parser = parser(terminal, args);
      ParseResult parsed = parser.parseArgs(args);
      int status = new CommandLine.RunLast().execute(parsed);
      terminal.out().flush();
      return status;
    } catch (CommandLine.ParameterException e) {
      Failures.reportUsage(e, terminal);
      return ExitCode.USAGE;
    } catch (Exception | VirtualMachineError e) {
      return Failures.report(e, terminal);
    }
  }

  /** Reading a command's annotations is slow, so a command that is named is the only one added. */
  private static CommandLine parser(Terminal terminal, String... args) {
    CommandLine parser = new CommandLine(new RootCommand());
    boolean named = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      parser.addSubcommand(name, command(name, terminal));
    }
    return parser
        .setExpandAtFiles(false) // "@types/node" is a vertex.
        .setPosixClusteredShortOptionsAllowed(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setOut(new PrintWriter(terminal.out()));
  }

  private static Object command(String name, Terminal terminal) {
    return switch (name) {
      case "explain" -> new ExplainCommand(terminal);
      case "export" -> new ExportCommand(terminal);
      case "completion" -> new CompletionCommand(terminal);
      default -> throw new AssertionError(name);
    };
  }
}
