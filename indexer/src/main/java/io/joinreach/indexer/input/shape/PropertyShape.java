package io.joinreach.indexer.input.shape;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.List;

/** Records that each give values to a vertex that a graph or ranking has. Others are skipped. */
final class PropertyShape {
  private final Table table;
  private final Choice.Values columns;
  private final Input input;
  private final String prefix;
  private final VertexFinder vertices;
  private final ValueCells values;
  private final Property.Builder property;
  private boolean anyVertex;
  private long skipped;
  private long firstSkippedLine;
  private String firstSkipped = "";

  PropertyShape(Table table, Choice.Values columns, Input input) throws InputException {
    this.table = table;
    this.columns = columns;
    this.input = input;
    this.prefix = Neo4jColumn.prefix(table.header(), columns.vertex());
    this.vertices = new VertexFinder(input);
    this.values = new ValueCells(table, columns.value(), input);
    this.property = Property.builder(input.spec().name());
  }

  Property read(Rows rows) throws IOException {
    input.setLayout(
        "%svalues in %s for the names in %s"
            .formatted(
                table.hasHeader() ? "" : "no header, ",
                table.describe(columns.value()),
                table.describe(columns.vertex())));
    for (Row row = rows.next(); row != null; row = rows.next()) {
      add(row);
    }
    refuseComments();
    reportSkipped();
    values.report();
    if (input.spec().name().equals(StoredProperty.LABEL)
        && table.header().contains("name_class")
        && !input.has(InputOption.FILTER)) {
      input.note(
          "names of every class are labels; for one to a taxon, use "
              + input.flag(InputOption.FILTER, "name_class=scientific name"));
    }
    return property.build();
  }

  private void add(Row row) throws InputException {
    if (row.kind(columns.vertex()) != Row.Kind.LIST) {
      table.requireScalar(row, columns.vertex());
    }
    List<String> names = row.items(columns.vertex());
    if (names.isEmpty() && !row.isEmpty(columns.value())) {
      skip(row, "");
    }
    for (String name : names) {
      int vertex = vertices.find(row.line(), prefix + name);
      if (vertex < 0) {
        skip(row, name);
        continue;
      }
      anyVertex = true;
      checkWidth(row);
      for (String value : values.of(row)) {
        property.add(vertex, input.encodeValue(row.line(), value));
      }
    }
  }

  /**
   * Editors trim the delimiter before an empty last value, so a row may lack that. A field too many
   * after the last is likely the rest of the value.
   */
  private void checkWidth(Row row) throws InputException {
    boolean isLast = columns.value() == table.width() - 1;
    table.require(row, isLast ? columns.value() - 1 : columns.value());
    if (isLast
        && table.source().medium() == Records.Medium.TEXT
        && row.filledSize() > table.width()) {
      throw table.tooLong(row);
    }
  }

  private void skip(Row row, String name) {
    if (skipped++ == 0) {
      firstSkippedLine = row.line();
      firstSkipped = name;
    }
  }

  private void refuseComments() throws InputException {
    for (Row comment : table.source().doubtfulComments()) {
      if (input.findVertex(prefix + comment.text(columns.vertex())) >= 0) {
        throw StrayRows.doubtfulComment(comment, comment.text(columns.vertex()), input);
      }
    }
  }

  private void reportSkipped() throws InputException {
    String example = Wording.quote(firstSkipped);
    if (!anyVertex) {
      throw input.error(
          firstSkippedLine,
          "no name in %s, such as %s, is in any graph"
              .formatted(table.describe(columns.vertex()), example),
          "spell the names as the graphs do, as in %s, or choose other columns with %s"
              .formatted(Wording.quote(input.vertices().name(0)), input.columnsFlag()));
    }
    if (skipped > 0) {
      boolean mayBeHeader = !table.hasHeader() && firstSkippedLine == table.headerLine();
      input.warn(
          firstSkippedLine,
          "left out %s that no graph has, such as %s"
              .formatted(Wording.count(skipped, "name"), example),
          mayBeHeader && !input.has(InputOption.HEADER)
              ? "if this row is the header, use " + input.flag(InputOption.HEADER, "yes")
              : "a property adds no vertices; if these should be some, spell them as the graphs do");
    }
  }
}
