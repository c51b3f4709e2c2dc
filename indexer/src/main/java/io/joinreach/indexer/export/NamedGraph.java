package io.joinreach.indexer.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.joinreach.core.name.NameTable;
import io.joinreach.indexer.graph.Adjacency;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;

/** A join graph as it is written: each group a cycle of its members, and every vertex named. */
final class NamedGraph {
  private final JoinGraph join;
  private final Groups groups;
  private final NameTable names;
  private final int realCount;
  private final String steinerPrefix;

  NamedGraph(JoinGraph join, Groups groups, NameTable names, int realCount) {
    this.join = join;
    this.groups = groups;
    this.names = names;
    this.realCount = realCount;
    this.steinerPrefix = unusedPrefix();
  }

  ExportSummary summary() {
    long arcs = (long) join.dag().arcCount() + groups.cycleArcs();
    return new ExportSummary(realCount, join.steinerCount(), arcs, steinerPrefix);
  }

  void write(ExportFormat format, Writer out) throws IOException {
    GraphWriter writer = format.writer(out, steinerPrefix);
    for (int vertex = 0; vertex < realCount; vertex++) {
      writer.vertex(names.name(vertex), isLone(vertex));
    }
    for (int steiner = join.groupCount(); steiner < join.dag().vertexCount(); steiner++) {
      writer.steinerVertex(nameInJoin(steiner));
    }
    for (int group = 0; group < groups.count(); group++) {
      writeCycle(group, writer);
    }
    Adjacency arcs = join.dag().out();
    for (int vertex = 0; vertex < arcs.vertexCount(); vertex++) {
      String name = nameInJoin(vertex);
      for (int arc = arcs.start(vertex); arc < arcs.end(vertex); arc++) {
        writer.arc(name, nameInJoin(arcs.get(arc)));
      }
    }
    writer.finish();
  }

  void writeVertexList(Writer out) throws IOException {
    CsvWriter rows = TsvWriter.rows(out);
    for (int vertex = 0; vertex < realCount; vertex++) {
      rows.writeRecord(names.name(vertex));
    }
    rows.flush();
  }

  private void writeCycle(int group, GraphWriter writer) throws IOException {
    Adjacency members = groups.members();
    if (members.degree(group) > 1) {
      for (int i = members.start(group); i < members.end(group); i++) {
        int next = i + 1 < members.end(group) ? i + 1 : members.start(group);
        writer.arc(names.name(members.get(i)), names.name(members.get(next)));
      }
    }
  }

  private boolean isLone(int vertex) {
    int group = groups.of(vertex);
    return group == Groups.NONE
        || (groups.members().degree(group) == 1
            && join.dag().out().degree(group) == 0
            && join.dag().in().degree(group) == 0);
  }

  private String nameInJoin(int vertex) {
    return vertex < join.groupCount()
        ? names.name(groups.representative(vertex))
        : steinerPrefix + (vertex - join.groupCount());
  }

  /** The first of {@code _:}, {@code __:} and so on that no real name starts with. */
  private String unusedPrefix() {
    BitSet usedLengths = new BitSet();
    for (int vertex = 0; vertex < realCount; vertex++) {
      String name = names.name(vertex);
      int underscores = 0;
      while (name.startsWith("_", underscores)) {
        underscores++;
      }
      if (name.startsWith(":", underscores)) {
        usedLengths.set(underscores);
      }
    }
    return "_".repeat(usedLengths.nextClearBit(1)) + ":";
  }
}
