package io.joinreach.indexer.input.record.text;

import static java.util.Objects.requireNonNull;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of a printed table, without its rules, and checked against its footer. */
final class PrintedRows implements Rows {
  /** What stands for rows or columns that were left out. */
  private static final Set<String> ELLIPSES = Set.of("·", "…", "⋮", "..", "...");

  /** Spark cuts longer values to this, with three points at the end. */
  private static final int SPARK_WIDTH = 20;

  private final Lines lines;
  private final Printout printout;
  private final Input input;
  private final Row row = new Row();
  private final List<List<String>> header = new ArrayList<>();
  private boolean afterBreak;
  private boolean ended;
  private long count;

  PrintedRows(Lines lines, Printout printout, Input input) {
    this.lines = lines;
    this.printout = printout;
    this.input = input;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (lines.next()) {
      String line = lines.text();
      if (line.isBlank() || Printout.isRule(line)) {
        if (ended && !line.isBlank() && !printout.barred()) {
          throw secondTable();
        }
        afterBreak = true;
        continue;
      }
      List<String> fields = printout.cut(line);
      if (!isFooter(line, fields) && isRow(fields)) {
        return fill(requireNonNull(fields));
      }
    }
    return null;
  }

  private boolean isFooter(String line, @Nullable List<String> fields) throws InputException {
    if (printout.barred() && fields != null && (fields.size() > 1 || !afterBreak)) {
      return false;
    }
    String text = line.replace('│', ' ').strip();
    if (Footer.saysAbridged(text)) {
      throw Footer.abridged(lines.number(), "it ends with " + Wording.quote(text), input);
    }
    long stated = Footer.count(text);
    if (stated != Footer.NONE) {
      Footer.check(stated, count, lines.number(), input);
      ended = true;
      count = 0;
    }
    return stated != Footer.NONE;
  }

  /** False for a repeat of the header, a line of types, and what the console says after a table. */
  private boolean isRow(@Nullable List<String> fields) throws InputException {
    if (fields == null) {
      if (ended
          || (afterBreak && printout.boxed() && lines.text().chars().noneMatch(c -> c == '|'))) {
        ended = true;
        return false;
      }
      throw input.error(
          lines.number(),
          "the line does not fit the columns of the printed table; a value may hold a line break",
          "have the tool write CSV, as psql --csv, mysql --batch and duckdb -csv do");
    }
    List<String> cells = fields.stream().map(String::strip).toList();
    if (cells.stream().allMatch(ELLIPSES::contains) || (header.isEmpty() && cells.contains("…"))) {
      throw Footer.abridged(lines.number(), "dots stand for rows or columns", input);
    }
    if (header.size() < printout.headerLines()) {
      header.add(cells);
      return header.size() == 1;
    }
    if (header.contains(cells)) {
      ended = false;
      return false;
    }
    if (ended && printout.barred()) {
      throw secondTable();
    }
    afterBreak = false;
    count += ended ? 0 : 1;
    return !ended;
  }

  private Row fill(List<String> fields) throws InputException {
    row.clear(lines.number());
    for (int field = 0; field < fields.size(); field++) {
      String padded = fields.get(field);
      if (printout.barred() && padded.startsWith(" ") && padded.matches("(?s).*(?: \\+|↵)")) {
        throw input.error(
            lines.number(),
            "a value goes on over several lines",
            "have psql write CSV, with --csv");
      }
      String text = Spaces.strip(padded);
      boolean cutShort =
          printout.boxed()
              && (text.endsWith("…") || (text.length() == SPARK_WIDTH && text.endsWith("...")));
      row.set(field, text, cutShort ? Row.Kind.LOSSY : Row.Kind.BARE);
    }
    return row;
  }

  private InputException secondTable() {
    return input.error(lines.number(), "another table starts here", "keep one table in a file");
  }
}
