package io.joinreach.indexer.input.record.text;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The line with which a console ends a table, and which shows whether all of it was printed. */
final class Footer {
  static final long NONE = -1;

  private static final String COUNT = "(\\d[\\d,]{0,17})";

  /** Of psql and sqlcmd in any language, then of mysql, DuckDB, SQL*Plus, Db2 and pandas. */
  private static final Pattern COUNTED =
      Pattern.compile(
          "\\("
              + COUNT
              + " ?\\p{L}[\\p{L} ()]{0,30}\\)"
              + "|\\[?"
              + COUNT
              + " (?:rows?|record\\(s\\))(?: in set.*| selected\\.?| x \\d+ columns]|\\h.*(?:shown\\)|columns?).*)?");

  private static final Pattern ABRIDGED =
      Pattern.compile("only showing top \\d.*|.*\\(\\S+ shown\\).*");

  private Footer() {}

  /** The number of rows that a line states, or {@link #NONE}. */
  static long count(String line) {
    if (line.indexOf(' ') < 0 && !line.startsWith("(")) {
      return NONE;
    }
    Matcher footer = COUNTED.matcher(line);
    return footer.matches()
        ? Long.parseLong(requireNonNullElse(footer.group(1), footer.group(2)).replace(",", ""))
        : NONE;
  }

  static boolean saysAbridged(String line) {
    return line.length() < 200 && ABRIDGED.matcher(line).matches();
  }

  static void check(long stated, long read, long line, Input input) throws InputException {
    if (stated != read) {
      throw abridged(
          line,
          "the footer counts %s, but there are %s"
              .formatted(Wording.count(stated, "row"), Wording.number(read)),
          input);
    }
  }

  static InputException abridged(long line, String sign, Input input) {
    return input.error(
        line,
        "this is not the whole table: " + sign,
        "have the tool write CSV, as psql --csv, mysql --batch and duckdb -csv do, or give the database itself");
  }
}
