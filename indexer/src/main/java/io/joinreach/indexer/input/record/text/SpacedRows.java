package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows whose fields are separated by runs of spaces and tabs. */
final class SpacedRows implements Rows {
  private final Lines lines;
  private final Dialect dialect;
  private final Row row = new Row();

  SpacedRows(Lines lines, Dialect dialect) {
    this.lines = lines;
    this.dialect = dialect;
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!lines.next()) {
      return null;
    }
    split(lines, row, dialect.quotes());
    if (dialect.comments() && lines.startsWith('#')) {
      row.markComment();
      return row;
    }
    int words = dialect.comments() ? wordsBeforeComment() : row.size();
    if (words > 2 && dialect.layout() == Dialect.Layout.FIRST_WORD_AND_REST) {
      cutInTwo(0, words);
    } else if (words > 2 && dialect.layout() == Dialect.Layout.REST_AND_LAST_WORD) {
      cutInTwo(words - 2, words);
    } else {
      row.truncate(words);
    }
    return row;
  }

  /** A {@code #} that stands alone starts a comment. */
  private int wordsBeforeComment() {
    for (int i = 0; i < row.size(); i++) {
      boolean oneByte = row.end(i) - row.start(i) == 1 && row.kind(i) == Row.Kind.BARE;
      if (oneByte && row.bytes()[row.start(i)] == '#') {
        return i;
      }
    }
    return row.size();
  }

  private void cutInTwo(int lastOfFirst, int words) {
    int secondStart = row.start(lastOfFirst + 1);
    int secondEnd = row.end(words - 1);
    row.set(0, row.start(0), row.end(lastOfFirst), Row.Kind.BARE);
    row.set(1, secondStart, secondEnd, Row.Kind.BARE);
    row.truncate(2);
  }

  /** Cuts the line into words. With {@code quotes}, one in quotation marks may hold spaces. */
  static void split(Lines lines, Row row, boolean quotes) {
    row.view(lines);
    byte[] bytes = lines.bytes();
    int end = lines.end();
    for (int from = lines.start(); from < end; from++) {
      if (isSpace(bytes[from])) {
        continue;
      }
      int closing = quotes && bytes[from] == '"' ? Quotes.closing(bytes, from + 1, end) : end;
      if (closing < end && (closing + 1 == end || isSpace(bytes[closing + 1]))) {
        row.set(row.size(), from + 1, Quotes.undouble(bytes, from + 1, closing), Row.Kind.QUOTED);
        from = closing;
        continue;
      }
      int to = from;
      while (to < end && !isSpace(bytes[to])) {
        to++;
      }
      row.set(row.size(), from, to, Row.Kind.BARE);
      from = to;
    }
  }

  private static boolean isSpace(byte b) {
    return b == ' ' || b == '\t';
  }
}
