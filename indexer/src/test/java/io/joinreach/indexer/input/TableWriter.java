package io.joinreach.indexer.input;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a table as each kind of source would, with that kind's ways to spell a null and a list.
 */
final class TableWriter {
  enum Store {
    DELIMITED,
    PARTS,
    PSQL,
    MYSQL,
    SQLCMD,
    DUCKDB,
    JSON,
    JSON_LINES,
    XLSX,
    SQLITE,
    PARQUET
  }

  private final RandomTable table;
  private final Random random;
  private final String noValue;
  private final String brackets;

  TableWriter(RandomTable table, Random random) {
    this.table = table;
    this.random = random;
    this.noValue =
        Sample.pick(
            random, List.of("", "", "NULL", "\\N", "NaN", "NA", "None", "(null)", "<NA>", "N/A"));
    this.brackets = Sample.pick(random, List.of("{,}", "[,]", ";", "|"));
  }

  /** Writes a file or folder that does not exist yet. */
  void write(Store store, Path file, Connection duckdb) throws Exception {
    switch (store) {
      case DELIMITED ->
          Files.writeString(
              file, delimited(table.rows(), Sample.pick(random, List.of(",", ";", "\t"))));
      case PARTS -> {
        int half = table.rows().size() / 2;
        Files.writeString(
            Files.createDirectory(file).resolve("part-0"),
            delimited(table.rows().subList(0, half), ","));
        Files.writeString(
            file.resolve("part-1"),
            delimited(table.rows().subList(half, table.rows().size()), ","));
      }
      case PSQL -> Files.writeString(file, printed(" ", " | ", " ", "", "-,-+-,-", "(%d rows)"));
      case MYSQL ->
          Files.writeString(
              file,
              printed("| ", " | ", " |", "+-,-+-,-+", "+-,-+-,-+", "%d rows in set (0.00 sec)"));
      case SQLCMD ->
          Files.writeString(file, printed("", " ", "", "", ", ,", "\n(%d rows affected)"));
      case DUCKDB ->
          Files.writeString(
              file, printed("│ ", " │ ", " │", "┌─,─┬─,─┐", "├─,─┼─,─┤", "  %d rows  2 columns"));
      case JSON -> Files.writeString(file, "{\"rows\": [" + json(",\n") + "]}");
      case JSON_LINES -> Files.writeString(file, json("\n"));
      case XLSX ->
          Files.write(file, WorkbookTest.workbook(book -> WorkbookTest.sheet(book, "S", cells())));
      case SQLITE -> {
        try (Connection sqlite = DriverManager.getConnection("jdbc:sqlite:" + file)) {
          run(
              sqlite,
              "CREATE TABLE t AS WITH v(%s) AS (VALUES %s) SELECT * FROM v"
                  .formatted(columns(), values(false)));
        }
      }
      case PARQUET ->
          run(
              duckdb,
              "COPY (FROM (VALUES %s) t(%s)) TO '%s' (FORMAT parquet)"
                  .formatted(values(true), columns(), file));
    }
  }

  private String text(Object value) {
    return switch (value) {
      case null -> noValue;
      case List<?> list when brackets.length() == 1 ->
          list.stream().map(this::text).collect(Collectors.joining(brackets));
      case List<?> list ->
          list.stream()
              .map(this::literal)
              .collect(Collectors.joining(",", brackets.substring(0, 1), brackets.substring(2)));
      default -> value.toString();
    };
  }

  private String literal(Object value) {
    return switch (value) {
      case String text ->
          '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
      case List<?> list ->
          list.stream().map(this::literal).collect(Collectors.joining(", ", "[", "]"));
      case null, default -> String.valueOf(value);
    };
  }

  private Stream<List<String>> lines(List<List<Object>> rows) {
    return Stream.concat(
        Stream.of(table.header()), rows.stream().map(row -> row.stream().map(this::text).toList()));
  }

  private String delimited(List<List<Object>> rows, String delimiter) {
    UnaryOperator<String> field =
        text -> text.matches(".*[,;\"].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    return lines(rows)
        .map(row -> row.stream().map(field).collect(Collectors.joining(delimiter, "", "\n")))
        .collect(Collectors.joining());
  }

  /** A rule is given as its left end, its joint and its right end, with commas between them. */
  private String printed(
      String left, String between, String right, String border, String rule, String footer) {
    int[] widths =
        IntStream.range(0, table.header().size())
            .map(c ->
                lines(table.rows()).mapToInt(row -> row.get(c).length()).max().orElseThrow() + 1)
            .toArray();
    UnaryOperator<String> draw =
        marks -> {
          String[] parts = marks.split(",", -1);
          String stroke = marks.contains("─") ? "─" : "-";
          return marks.isEmpty()
              ? ""
              : Arrays.stream(widths)
                  .mapToObj(stroke::repeat)
                  .collect(Collectors.joining(parts[1], parts[0], parts[2] + "\n"));
        };
    List<String> lines =
        lines(table.rows())
            .map(row ->
                IntStream.range(0, widths.length)
                    .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                    .collect(Collectors.joining(between, left, right + "\n")))
            .toList();
    return draw.apply(border)
        + lines.getFirst()
        + draw.apply(rule)
        + String.join("", lines.subList(1, lines.size()))
        + draw.apply(border)
        + footer.formatted(table.rows().size())
        + "\n";
  }

  /** Some writers leave out a key that is null. */
  private String json(String between) {
    boolean keepsNulls = random.nextBoolean();
    return table.rows().stream()
        .map(row ->
            IntStream.range(0, row.size())
                .filter(column -> keepsNulls || row.get(column) != null)
                .mapToObj(
                    column -> literal(table.header().get(column)) + ": " + literal(row.get(column)))
                .collect(Collectors.joining(", ", "{", "}")))
        .collect(Collectors.joining(between));
  }

  private Object[][] cells() {
    Stream<Object[]> rows =
        table.rows().stream()
            .map(row ->
                row.stream().map(cell -> cell instanceof Number ? cell : text(cell)).toArray());
    return Stream.concat(Stream.<Object[]>of(table.header().toArray()), rows)
        .toArray(Object[][]::new);
  }

  private String columns() {
    return table.header().stream().map(this::literal).collect(Collectors.joining(", "));
  }

  private String values(boolean hasLists) {
    return table.rows().stream()
        .map(row ->
            row.stream()
                .map(cell -> sql(cell, hasLists))
                .collect(Collectors.joining(", ", "(", ")")))
        .collect(Collectors.joining(", "));
  }

  private String sql(Object value, boolean hasLists) {
    return switch (value) {
      case null -> "NULL";
      case Double number -> "CAST(" + number + " AS DOUBLE)";
      case Long number -> number.toString();
      case List<?> list when hasLists ->
          list.stream().map(item -> sql(item, true)).collect(Collectors.joining(", ", "[", "]"));
      default -> "'" + text(value) + "'";
    };
  }

  private static void run(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
