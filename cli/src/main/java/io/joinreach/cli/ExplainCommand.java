package io.joinreach.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.joinreach.cli.source.Source;
import io.joinreach.cli.terminal.Json;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Explanation.Evidence;
import io.joinreach.indexer.export.Dot;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show why one vertex does or does not reach another, graph by graph.",
    footer = {
      "",
      "Examples:",
      "  joinreach explain debian.jri curl libc6",
      "  joinreach explain debian.jri curl libc6 --format dot | dot -Tsvg > why.svg"
    })
final class ExplainCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    DOT
  }

  private final Terminal terminal;

  @Mixin SourceOptions source;

  @Parameters(index = "1", paramLabel = "FROM", description = "The vertex where paths start.")
  String from;

  @Parameters(index = "2", paramLabel = "TO", description = "The vertex where they end.")
  String to;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or dot.")
  Format format = Format.TEXT;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Explanation explanation;
    try (Source index = source.open(terminal)) {
      explanation = index.explain(from, to);
    }
    switch (format) {
      case TEXT -> printText(explanation);
      case JSON -> printJson(explanation);
      case DOT -> printDot(explanation);
    }
    return ExitCode.OK;
  }

  private void printText(Explanation explanation) throws IOException {
    terminal.println(verdict(explanation));
    for (Evidence evidence : explanation.graphs()) {
      terminal.println("  " + evidence.graph() + ": " + inWords(explanation, evidence));
    }
  }

  private static String verdict(Explanation explanation) {
    List<String> lacking =
        explanation.graphs().stream().filter(e -> !e.reaches()).map(Evidence::graph).toList();
    String from = explanation.from();
    String to = explanation.to();
    return explanation.reaches()
        ? from + " reaches " + to + " in every graph"
        : from + " does not reach " + to + " in " + String.join(", ", lacking);
  }

  private static String inWords(Explanation explanation, Evidence evidence) {
    if (!evidence.ranking()) {
      return evidence.reaches() ? String.join(" -> ", evidence.path()) : "no path";
    }
    List<String> ends = ends(explanation, evidence);
    boolean ranked = evidence.fromScore() != null && evidence.toScore() != null;
    return String.join(evidence.reaches() ? " -> " : ranked ? " comes after " : ", ", ends);
  }

  /** The two vertices, or the one if they are the same, each with its score in a ranking. */
  private static List<String> ends(Explanation explanation, Evidence evidence) {
    String from = explanation.from() + score(evidence, evidence.fromScore());
    String to = explanation.to() + score(evidence, evidence.toScore());
    return explanation.from().equals(explanation.to()) ? List.of(from) : List.of(from, to);
  }

  private static String score(Evidence evidence, @Nullable String score) {
    return evidence.ranking() ? " (" + (score == null ? "unranked" : score) + ")" : "";
  }

  private void printJson(Explanation explanation) throws IOException {
    JsonGenerator json = Json.on(terminal);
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
        json.writeArrayFieldStart("path");
        for (String vertex : evidence.path()) {
          json.writeString(vertex);
        }
        json.writeEndArray();
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    Json.endLine(json);
  }

  /** One box for each graph, with its path or, where there is none, a barred red arc. */
  private void printDot(Explanation explanation) throws IOException {
    Writer out = terminal.out();
    out.write("digraph explanation {\n  label=" + Dot.label(verdict(explanation)) + ";\n");
    for (int graph = 0; graph < explanation.graphs().size(); graph++) {
      Evidence evidence = explanation.graphs().get(graph);
      List<String> nodes =
          evidence.path().isEmpty() ? ends(explanation, evidence) : evidence.path();
      String style = evidence.reaches() ? "" : " [style=dashed, color=red, arrowhead=tee]";
      out.write("  subgraph cluster_" + graph + " {\n");
      out.write("    label=" + Dot.label(evidence.graph()) + ";\n");
      String node = "g" + graph + "_";
      for (int i = 0; i < nodes.size(); i++) {
        out.write("    " + node + i + " [label=" + Dot.label(nodes.get(i)) + "];\n");
        if (i > 0) {
          out.write("    " + node + (i - 1) + " -> " + node + i + style + ";\n");
        }
      }
      out.write("  }\n");
    }
    out.write("}\n");
  }
}
