package io.joinreach.benchmarks.report;

import io.joinreach.benchmarks.report.Figures.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A Markdown table of measured rows, described column by column. */
public final class MarkdownTable {
  private record Column(String heading, String rule, Function<Row, String> cell) {}

  private final List<Row> rows;
  private final List<Column> columns = new ArrayList<>();

  MarkdownTable(List<Row> rows) {
    this.rows = rows;
  }

  /** Adds a column that shows a cell as it is. */
  public MarkdownTable text(String heading, String column) {
    columns.add(new Column(heading, "---", row -> row.text(column)));
    return this;
  }

  /** Adds a column of figures. */
  public MarkdownTable figure(String heading, Function<Row, String> cell) {
    columns.add(new Column(heading, "--:", cell));
    return this;
  }

  public MarkdownTable number(String heading, String column) {
    return figure(heading, row -> Rounding.number(row.number(column)));
  }

  public MarkdownTable time(String heading, String column) {
    return figure(heading, row -> Rounding.time(row.number(column)));
  }

  public MarkdownTable bytes(String heading, String column) {
    return figure(heading, row -> Rounding.bytes(row.number(column)));
  }

  public MarkdownTable rate(String heading, String column) {
    return figure(heading, row -> Rounding.perSecond(row.number(column)));
  }

  public MarkdownTable ratio(String heading, String numerator, String denominator) {
    return figure(heading, row -> Rounding.times(row.ratio(numerator, denominator)));
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  String markdown() {
    StringBuilder text = new StringBuilder(line(Column::heading)).append(line(Column::rule));
    rows.forEach(row -> text.append(line(column -> column.cell().apply(row))));
    return text.toString();
  }

  private String line(Function<Column, String> cell) {
    return columns.stream()
        .map(cell)
        .map(text -> text.replaceAll("[\\\\|<*`\\[]", "\\\\$0"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
