package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose fields one character separates.
 *
 * <p>While no field is quoted, a row is a line and is cut up where it lies. From the first line
 * with a quoted field on, {@link QuotedRows} reads the rest.
 */
final class DelimitedRows implements Rows {
  private static final Pattern SPACED_NUMBERS = Pattern.compile(" *\\d+ +\\d+ *");

  private final Lines lines;
  private final Dialect dialect;
  private final Input input;
  private final Row row = new Row();
  private @Nullable Rows quoted;

  DelimitedRows(Lines lines, Dialect dialect, Input input) {
    this.lines = lines;
    this.dialect = dialect;
    this.input = input;
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (quoted != null) {
      return quoted.next();
    }
    if (!lines.next()) {
      return null;
    }
    boolean hasQuoted = split();
    if (dialect.comments() && lines.startsWith('#')) {
      row.markComment();
    } else if (hasQuoted && dialect.quotes()) {
      quoted = new QuotedRows(lines, dialect, input);
      return quoted.next();
    } else if (row.size() == 1
        && dialect.delimiter() == '\t'
        && SPACED_NUMBERS.matcher(lines.text()).matches()) {
      // Editors turn a tab into spaces, and two numbers leave no doubt where it was.
      SpacedRows.split(lines, row, false);
    }
    return row;
  }

  /** Returns whether a field starts with a quotation mark. */
  private boolean split() {
    row.view(lines);
    byte[] bytes = lines.bytes();
    byte delimiter = (byte) dialect.delimiter();
    int end = lines.end();
    boolean hasQuoted = false;
    for (int from = lines.start(), field = 0; from <= end; field++) {
      int to = from;
      while (to < end && bytes[to] != delimiter) {
        to++;
      }
      row.set(field, from, to, Row.Kind.BARE);
      hasQuoted |= !row.isEmpty(field) && bytes[row.start(field)] == '"';
      from = to + 1;
    }
    return hasQuoted;
  }
}
