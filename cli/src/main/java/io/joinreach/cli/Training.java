package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the short commands on the demo's index, so that the JVM can record which classes they load.
 * The launcher turns the record into the start-up cache. Nothing here may load gRPC or Chronicle
 * Map, since the JVM maps and links the whole cache on every start.
 */
final class Training {
  private static final List<String> COMMANDS =
      List.of(
          "query tls",
          "query checkout --successors --exclude-self --format json",
          "query --in depends=tls --bound built=2025-03-01 --format csv",
          "query tls --any built --count",
          "query tls --order-by built --descending --limit 2",
          "query --where pred(depends,$p)and(not(built>2025-03-01)) --param p=tls --show built",
          "query --where last(depends,succ(depends,billing,2))or(pred(json)) --count",
          "query tsl",
          "check billing tls",
          "explain billing tls",
          "explain billing --where pred(depends,tls)and(built<=2025-03-01)",
          "inspect --format json",
          "query --help");

  private Training() {}

  public static void main(String[] args) {
    for (String command : COMMANDS) {
      List<String> words = new ArrayList<>(List.of(command.split(" ")));
      words.add(1, args[0]);
      Main.run(Terminal.system(), words.toArray(String[]::new));
    }
  }
}
