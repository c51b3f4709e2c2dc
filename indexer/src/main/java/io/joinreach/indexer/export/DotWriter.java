package io.joinreach.indexer.export;

import java.io.IOException;
import java.io.Writer;

/** A Graphviz digraph, in which Steiner vertices are small white circles, as in the paper. */
final class DotWriter implements GraphWriter {
  private final Writer out;

  DotWriter(Writer out) throws IOException {
    this.out = out;
    out.write("digraph join {\n");
  }

  @Override
  public void vertex(String name, boolean lone) throws IOException {
    String label = Dot.idServesAsLabel(name) ? "" : " [label=" + Dot.label(name) + "]";
    out.write("  " + Dot.id(name) + label + ";\n");
  }

  @Override
  public void steinerVertex(String name) throws IOException {
    out.write("  " + Dot.id(name) + " [shape=circle, width=0.15, label=\"\"];\n");
  }

  @Override
  public void arc(String from, String to) throws IOException {
    out.write("  " + Dot.id(from) + " -> " + Dot.id(to) + ";\n");
  }

  @Override
  public void finish() throws IOException {
    out.write("}\n");
    out.flush();
  }
}
