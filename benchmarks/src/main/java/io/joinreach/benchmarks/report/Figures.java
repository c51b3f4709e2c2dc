package io.joinreach.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Raw measurements, as rows of named cells in named tables.
 *
 * <p>In a file, each line is a row: the table's name, then {@code column=value} for each cell, with
 * tabs between them.
 */
public final class Figures {
  private final List<Row> rows = new ArrayList<>();

  /** One row. A cell that was not measured reads as NaN, or as empty text. */
  public static final class Row {
    private final String table;
    private final Map<String, String> cells = new LinkedHashMap<>();

    private Row(String table) {
      this.table = table;
    }

    public Row put(String column, Object value) {
      cells.put(column, value.toString().replaceAll("\\s+", " "));
      return this;
    }

    public String text(String column) {
      return cells.getOrDefault(column, "");
    }

    public double number(String column) {
      return cells.containsKey(column) ? Double.parseDouble(text(column)) : Double.NaN;
    }

    public double ratio(String numerator, String denominator) {
      return number(numerator) / number(denominator);
    }

    public boolean is(String column, String value) {
      return text(column).equals(value);
    }

    @Override
    public String toString() {
      StringBuilder line = new StringBuilder(table);
      cells.forEach((column, value) -> line.append('\t').append(column).append('=').append(value));
      return line.toString();
    }
  }

  public Row add(String table) {
    Row row = new Row(table);
    rows.add(row);
    return row;
  }

  public List<Row> table(String name) {
    return rows.stream().filter(row -> row.table.equals(name)).toList();
  }

  public void write(Path file) throws IOException {
    Files.write(file, rows.stream().map(Row::toString).toList());
  }

  /** Adds the rows that {@link #write} wrote to a file. */
  public void read(Path file) throws IOException {
    for (String line : Files.readAllLines(file)) {
      String[] fields = line.split("\t", -1);
      Row row = add(fields[0]);
      for (int i = 1; i < fields.length; i++) {
        String[] cell = fields[i].split("=", 2);
        row.put(cell[0], cell[1]);
      }
    }
  }
}
