package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Parses the command line, runs the command, and turns its outcome into an exit status. */
public final class Main {
  /** In the order that the help lists them. */
  static final List<String> COMMANDS =
      List.of(
          "demo",
          "index",
          "query",
          "check",
          "explain",
          "inspect",
          "verify",
          "export",
          "serve",
          "reload",
          "completion");

  private Main() {}

  public static void main(String[] args) {
    // No flag takes one of these types, and picocli would look each up by reflection.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // Netty looks for an SLF4J provider, and SLF4J warns on finding none.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    // For a user without a home Java says "?", and drivers would seek ?/.pgpass in the working
    // folder.
    if (System.getProperty("user.home").equals("?")) {
      System.setProperty("user.home", "/nonexistent");
    }
    int status = run(Terminal.system(), args);
    // Exiting searches every jar for a logger, which returning does not.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Returns 0 on success, 1 on a failure and 2 on wrong usage. */
  public static int run(Terminal terminal, String... args) {
    try {
      CommandLine parser = parser(terminal, args);
      ParseResult parsed = parser.parseArgs(args);
      int status = new CommandLine.RunLast().execute(parsed);
      terminal.out().flush();
      return status;
    } catch (Exception | VirtualMachineError e) {
      return FailureReport.report(e, terminal);
    }
  }

  /** Reading a command's annotations is slow, so a command that is named is the only one added. */
  private static CommandLine parser(Terminal terminal, String... args) {
    CommandLine parser = new CommandLine(new RootCommand());
    boolean named = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      CommandLine command = new CommandLine(command(name, terminal));
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
      parser.addSubcommand(name, command);
    }
    return parser
        .registerConverter(Named.class, Named::parse)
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
      case "demo" -> new DemoCommand(terminal);
      case "index" -> new IndexCommand(terminal);
      case "query" -> new QueryCommand(terminal);
      case "check" -> new CheckCommand(terminal);
      case "explain" -> new ExplainCommand(terminal);
      case "inspect" -> new InspectCommand(terminal);
      case "verify" -> new VerifyCommand(terminal);
      case "export" -> new ExportCommand(terminal);
      case "serve" -> new ServeCommand(terminal);
      case "reload" -> new ReloadCommand(terminal);
      case "completion" -> new CompletionCommand(terminal);
      default -> throw new AssertionError(name);
    };
  }
}
