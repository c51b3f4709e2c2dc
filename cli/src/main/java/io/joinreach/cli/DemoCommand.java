package io.joinreach.cli;

import io.joinreach.cli.source.ServerCalls;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.client.JoinReachClient;
import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.ServerOptions;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** A guided tour. Each command that it shows is one that it runs. */
@Command(
    description = "Index a small example, serve it, ask it, and swap in a change.",
    footer = {"", "Example:", "  joinreach demo"})
final class DemoCommand implements Callable<Integer> {
  private static final Duration SWAP_PATIENCE = Duration.ofMinutes(1);
  private static final Duration POLL = Duration.ofMillis(20);

  private final Terminal terminal;
  private final String joinreach = System.getProperty("joinreach.command", "joinreach");
  private final Path examples =
      shortest(Path.of(System.getProperty("joinreach.examples", "examples"), "demo"));

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("joinreach-");
    Path index = folder.resolve("demo.jri");
    folder.toFile().deleteOnExit();
    index.toFile().deleteOnExit();

    say(
        """
        The package tls has just been fixed. Which packages still hold the old code? Those that
        come before tls in two orders at once: they depend on it, however indirectly, and they
        were built no later than it was. First, index both orders together.\
        """);
    show(indexing(index, "built.csv"));

    ServerOptions quiet =
        ServerOptions.serving(List.of(index))
            .port(0)
            .warmUp(Duration.ZERO)
            .logLines(_ -> {})
            .build();
    try (JoinReachServer server = JoinReachServer.start(quiet);
        JoinReachClient client = JoinReachClient.connect(server.address())) {
      String url = "grpc://" + server.address();
      say("\nA server now has the index at " + url + ". Many packages depend on tls:");
      show(List.of("query", url, "tls", "--exclude-self", "--any", "built"));
      say("\nThese were also built before it, and need building again:");
      List<String> stale = List.of("query", url, "tls", "--exclude-self", "--order-by", "built");
      show(stale);

      say(
          "\nNow db-driver and billing are rebuilt. Index again, over the file that is being served.");
      String before = version(client);
      run(indexing(index, "rebuilt.csv"));
      String after = awaitSwap(client, before);
      say("\nThe server went from version " + before + " to " + after + " with no restart:");
      show(stale);
    }

    say("\nTry these next:\n");
    for (List<String> next :
        List.of(
            indexing(Path.of("demo.jri"), "built.csv"),
            List.of("query", "demo.jri", "tls", "--bound", "built=2025-03-01"),
            List.of("explain", "demo.jri", "checkout", "tls"),
            List.of("serve", "demo.jri"),
            List.of("--help"))) {
      say("  " + typed(next));
    }
    return ExitCode.OK;
  }

  private List<String> indexing(Path index, String ranking) {
    return List.of(
        "index",
        "-o",
        index.toString(),
        "--graph",
        "depends=" + examples.resolve("depends.csv"),
        "--ranking",
        "built=" + examples.resolve(ranking));
  }

  private void show(List<String> command) throws IOException {
    for (String line : run(command)) {
      say(line.isEmpty() ? "" : "  " + line);
    }
  }

  private List<String> run(List<String> command) throws IOException {
    say("\n  $ " + typed(command));
    StringWriter out = new StringWriter();
    Terminal captured = new Terminal(out, terminal.err(), terminal.environment(), false, false);
    if (Main.run(captured, command.toArray(String[]::new)) != ExitCode.OK) {
      throw new IOException("the demo cannot go on");
    }
    return out.toString().lines().toList();
  }

  private static String version(JoinReachClient client) throws IOException {
    return ServerCalls.call(client::listIndexes).getFirst().getVersion();
  }

  private static String awaitSwap(JoinReachClient client, String before)
      throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(SWAP_PATIENCE);
    while (Instant.now().isBefore(deadline)) {
      String now = version(client);
      if (!now.equals(before)) {
        return now;
      }
      Thread.sleep(POLL);
    }
    throw new IOException("the server did not load the new index within a minute");
  }

  private void say(String text) throws IOException {
    for (String line : text.split("\n", -1)) {
      terminal.println(line);
    }
    terminal.out().flush();
  }

  /** The command as it would be typed to a shell. */
  private String typed(List<String> command) {
    List<String> words = new ArrayList<>(command);
    words.addFirst(joinreach);
    return words.stream()
        .map(word -> word.matches("[\\w./:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private static Path shortest(Path path) {
    Path here = Path.of("").toAbsolutePath();
    return path.startsWith(here) ? here.relativize(path) : path;
  }
}
