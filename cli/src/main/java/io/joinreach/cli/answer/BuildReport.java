package io.joinreach.cli.answer;

import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Units;
import io.joinreach.indexer.BuildSummary;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.report.Preview;
import io.joinreach.indexer.plan.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The summary that {@code index} ends with. */
public record BuildReport(
    List<Inputs.Reading> readings, BuildSummary built, Path file, String time) {
  /** What {@code index --dry-run} prints in its place. */
  public static void printDryRun(Inputs.Result read, Terminal terminal) throws IOException {
    List<Relation> relations = read.dataset().relations();
    for (int i = 0; i < read.readings().size(); i++) {
      if (i > 0) {
        terminal.println("");
      }
      print(read.readings().get(i), terminal);
      for (String line :
          i < relations.size()
              ? Preview.of(relations.get(i), read.dataset().names())
              : List.<String>of()) {
        terminal.println("  " + line);
      }
    }
    PropertyTable.print(read.dataset().propertySizes(), terminal);
    terminal.println("");
    terminal.println(
        Units.count(read.dataset().names().size(), "vertex", "vertices") + "; nothing was built");
  }

  private static void print(Inputs.Reading reading, Terminal terminal) throws IOException {
    String start = reading.name() + ": ";
    for (String line : reading.lines()) {
      terminal.println(start + line);
      start = "  ";
    }
  }

  public void print(Terminal terminal) throws IOException {
    for (Inputs.Reading reading : readings) {
      print(reading, terminal);
    }
    terminal.println("");
    GraphTable table = new GraphTable();
    for (BuildSummary.Graph graph : built.graphs()) {
      table.add(
          graph.name(),
          graph.ranking(),
          graph.vertices(),
          graph.arcs(),
          graph.methods().stream().map(Method::label));
    }
    table.print(terminal);
    PropertyTable.print(built.properties(), terminal);
    terminal.println("");
    terminal.println(vertices());
    for (String note : built.notes()) {
      terminal.println("note: " + note);
    }
    terminal.println(
        "wrote %s: %s, version %s, in %s"
            .formatted(file, Units.bytes(built.bytes()), built.version(), time));
  }

  private String vertices() {
    String line = Units.count(built.vertices(), "vertex", "vertices");
    if (built.graphs().size() > 1) {
      line += ", " + Units.number(built.shared()) + " shared by all the graphs";
    }
    if (built.listed() < built.vertices()) {
      line += ", " + Units.number(built.listed()) + " listed in answers";
    }
    return line;
  }
}
