package io.joinreach.cli.answer;

import com.fasterxml.jackson.core.JsonGenerator;
import io.joinreach.cli.terminal.Json;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import io.joinreach.core.explain.Membership.Finding;
import io.joinreach.indexer.export.Dot;
import java.io.IOException;
import java.io.Writer;

/** Prints the evidence that a vertex is in a set, or is not: a tree of terms, with their paths. */
record MembershipPrinter(Membership membership) {
  private static final String HOLDS = "  yes  ";
  private static final String FAILS = "  no   ";
  private static final String LEVEL = "  ";

  void printText(Terminal terminal) throws IOException {
    terminal.println(verdict());
    for (Finding finding : membership.terms()) {
      String indent = LEVEL.repeat(finding.depth());
      terminal.println((finding.holds() ? HOLDS : FAILS) + indent + finding.term());
      String below = " ".repeat(HOLDS.length()) + indent + LEVEL;
      if (!finding.values().isEmpty()) {
        terminal.println(below + values(finding));
      }
      if (finding.evidence() != null) {
        new ExplanationPrinter(finding.evidence()).printGraphs(terminal, below);
      }
    }
  }

  void printJson(Terminal terminal) throws IOException {
    JsonGenerator json = Json.on(terminal);
    json.writeStartObject();
    json.writeStringField("vertex", membership.vertex());
    json.writeBooleanField("member", membership.isMember());
    json.writeBooleanField("listed", membership.listed());
    json.writeArrayFieldStart("terms");
    for (Finding finding : membership.terms()) {
      json.writeStartObject();
      json.writeNumberField("depth", finding.depth());
      json.writeStringField("term", finding.term());
      json.writeBooleanField("holds", finding.holds());
      if (!finding.values().isEmpty()) {
        Json.writeStrings(json, "values", finding.values());
      }
      if (finding.evidence() != null) {
        json.writeFieldName("evidence");
        new ExplanationPrinter(finding.evidence()).writeObject(json);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    Json.endLine(json);
  }

  /** A box for each term, dashed and red if it fails, with lines to its parts and its paths. */
  void printDot(Writer out) throws IOException {
    out.write("digraph explanation {\n  label=" + Dot.label(verdict()) + ";\n");
    int[] latestAtDepth = new int[membership.terms().size()];
    for (int term = 0; term < membership.terms().size(); term++) {
      Finding finding = membership.terms().get(term);
      String text = finding.term() + (finding.values().isEmpty() ? "" : "; " + values(finding));
      String style = finding.holds() ? "" : ", style=dashed, color=red";
      out.write("  t" + term + " [label=" + Dot.label(text) + ", shape=box" + style + "];\n");
      latestAtDepth[finding.depth()] = term;
      if (finding.depth() > 0) {
        out.write("  t" + latestAtDepth[finding.depth() - 1] + " -> t" + term + " [dir=none];\n");
      }
      if (finding.evidence() != null) {
        printPaths(out, "t" + term, finding.evidence());
      }
    }
    out.write("}\n");
  }

  private static void printPaths(Writer out, String term, Explanation evidence) throws IOException {
    String prefix = term + "_";
    new ExplanationPrinter(evidence).printBoxes(out, prefix);
    for (int graph = 0; graph < evidence.graphs().size(); graph++) {
      String start = ExplanationPrinter.nodeId(prefix, graph, 0);
      out.write("  " + term + " -> " + start + " [dir=none, style=dotted];\n");
    }
  }

  private String values(Finding finding) {
    return membership.vertex() + " has " + String.join(", ", finding.values());
  }

  private String verdict() {
    String verdict = membership.isMember() ? " is in the set" : " is not in the set";
    String unlisted =
        membership.listed() ? "" : ": the index was built with --vertices, without it";
    return membership.vertex() + verdict + unlisted;
  }
}
