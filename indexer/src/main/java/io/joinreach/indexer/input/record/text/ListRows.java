package io.joinreach.indexer.input.record.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputLimits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One name to a line, taken whole. A name that is quoted from end to end, as in RFC 4180, loses its
 * quotes and may go on over several lines.
 */
final class ListRows implements Rows {
  private final Lines lines;
  private final Dialect dialect;
  private final Input input;
  private final Row row = new Row();

  ListRows(Lines lines, Dialect dialect, Input input) {
    this.lines = lines;
    this.dialect = dialect;
    this.input = input;
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!lines.next()) {
      return null;
    }
    row.view(lines);
    row.set(0, lines.start(), lines.end(), Row.Kind.BARE);
    if (dialect.comments() && lines.startsWith('#')) {
      row.markComment();
    } else if (dialect.quotes() && !row.isEmpty(0) && row.bytes()[row.start(0)] == '"') {
      int from = row.start(0) + 1;
      if (Quotes.closing(row.bytes(), from, row.end(0)) >= row.end(0) - 1) {
        unquote(from);
      }
    }
    return row;
  }

  private void unquote(int start) throws IOException {
    StringBuilder name = new StringBuilder();
    for (int from = start; ; from = lines.start()) {
      int closing = Quotes.closing(lines.bytes(), from, lines.end());
      name.append(new String(lines.bytes(), from, closing - from, UTF_8));
      if (closing < lines.end() && onlySpacesAfter(closing)) {
        break;
      }
      if (closing < lines.end() || name.length() > 2 * InputLimits.NAME_BYTES || !lines.next()) {
        throw input.error(
            row.line(),
            "the quote that starts this name is never closed",
            "put the whole name in quotes, and double each quote inside it");
      }
      name.append(lines.breakBefore());
    }
    row.clear(row.line());
    row.set(0, name.toString().replace("\"\"", "\""), Row.Kind.QUOTED);
  }

  private boolean onlySpacesAfter(int at) {
    return Spaces.strip(new String(lines.bytes(), at + 1, lines.end() - at - 1, UTF_8)).isEmpty();
  }
}
