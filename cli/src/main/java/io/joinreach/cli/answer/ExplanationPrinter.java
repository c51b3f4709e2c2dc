package io.joinreach.cli.answer;

import com.fasterxml.jackson.core.JsonGenerator;
import io.joinreach.cli.terminal.Json;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Explanation.Evidence;
import io.joinreach.indexer.export.Dot;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints the evidence about a pair, alone or as part of the evidence about a set. */
record ExplanationPrinter(Explanation explanation) {
  void printText(Terminal terminal) throws IOException {
    terminal.println(verdict());
    printGraphs(terminal, "  ");
  }

  void printGraphs(Terminal terminal, String indent) throws IOException {
    for (Evidence evidence : explanation.graphs()) {
      terminal.println(indent + evidence.graph() + ": " + inWords(evidence));
    }
  }

  void printJson(Terminal terminal) throws IOException {
    JsonGenerator json = Json.on(terminal);
    writeObject(json);
    Json.endLine(json);
  }

  void writeObject(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("from", explanation.from());
    json.writeStringField("to", explanation.to());
    json.writeBooleanField("reaches", explanation.reaches());
    json.writeArrayFieldStart("graphs");
    for (Evidence evidence : explanation.graphs()) {
      json.writeStartObject();
      json.writeStringField("name", evidence.graph());
      json.writeBooleanField("reaches", evidence.reaches());
      if (evidence.ranking()) {
        json.writeStringField("from_score", evidence.fromScore());
        json.writeStringField("to_score", evidence.toScore());
      } else {
        Json.writeStrings(json, "path", evidence.path());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  void printDot(Writer out) throws IOException {
    out.write("digraph explanation {\n  label=" + Dot.label(verdict()) + ";\n");
    printBoxes(out, "");
    out.write("}\n");
  }

  /**
   * One box for each graph, with its path or, where there is none, a barred red arc.
   *
   * @param prefix sets the ids apart from those of other pairs in the drawing
   */
  void printBoxes(Writer out, String prefix) throws IOException {
    for (int graph = 0; graph < explanation.graphs().size(); graph++) {
      Evidence evidence = explanation.graphs().get(graph);
      List<String> nodes = evidence.path().isEmpty() ? ends(evidence) : evidence.path();
      String style = evidence.reaches() ? "" : " [style=dashed, color=red, arrowhead=tee]";
      out.write("  subgraph cluster_" + prefix + graph + " {\n");
      out.write("    label=" + Dot.label(evidence.graph()) + ";\n");
      for (int i = 0; i < nodes.size(); i++) {
        String node = nodeId(prefix, graph, i);
        out.write("    " + node + " [label=" + Dot.label(nodes.get(i)) + "];\n");
        if (i > 0) {
          out.write("    " + nodeId(prefix, graph, i - 1) + " -> " + node + style + ";\n");
        }
      }
      out.write("  }\n");
    }
  }

  static String nodeId(String prefix, int graph, int placeOnPath) {
    return prefix + "g" + graph + "_" + placeOnPath;
  }

  private String verdict() {
    List<String> lacking =
        explanation.graphs().stream().filter(e -> !e.reaches()).map(Evidence::graph).toList();
    String from = explanation.from();
    String to = explanation.to();
    return explanation.reaches()
        ? from + " reaches " + to + " in every graph"
        : from + " does not reach " + to + " in " + String.join(", ", lacking);
  }

  private String inWords(Evidence evidence) {
    if (!evidence.ranking()) {
      return evidence.reaches() ? String.join(" -> ", evidence.path()) : "no path";
    }
    boolean ranked = evidence.fromScore() != null && evidence.toScore() != null;
    return String.join(
        evidence.reaches() ? " -> " : ranked ? " comes after " : ", ", ends(evidence));
  }

  /** The two vertices, or the one if they are the same, each with its score in a ranking. */
  private List<String> ends(Evidence evidence) {
    String from = explanation.from() + score(evidence, evidence.fromScore());
    String to = explanation.to() + score(evidence, evidence.toScore());
    return explanation.from().equals(explanation.to()) ? List.of(from) : List.of(from, to);
  }

  private static String score(Evidence evidence, @Nullable String score) {
    return evidence.ranking() ? " (" + (score == null ? "unranked" : score) + ")" : "";
  }
}
