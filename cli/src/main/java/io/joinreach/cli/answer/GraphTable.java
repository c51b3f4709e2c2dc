package io.joinreach.cli.answer;

import io.joinreach.cli.terminal.Columns;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Units;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A row for each graph of an index, as {@code index} and {@code inspect} show them. */
final class GraphTable {
  private final Columns table = new Columns("name", "kind", "vertices", "arcs", "method");

  void add(String name, boolean ranking, int vertices, long arcs, Stream<String> methods) {
    table.add(
        name,
        ranking ? "ranking" : "graph",
        Units.number(vertices),
        ranking ? "-" : Units.number(arcs),
        methods.distinct().collect(Collectors.joining(", ")));
  }

  void print(Terminal terminal) throws IOException {
    table.print(terminal, "");
  }
}
