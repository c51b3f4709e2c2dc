package io.joinreach.indexer.input.record.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Delimited rows with the quoting of RFC 4180, as FastCSV parses them. */
final class QuotedRows implements Rows {
  /**
   * A line added after the text. FastCSV takes the end of the text for a closing quote, so a quote
   * was left open exactly when this line does not come back as a row of its own.
   */
  private static final String LAST_LINE = "\uFFFF";

  private final Input input;
  private final String delimiter;
  private final long linesBefore;
  private final Row row = new Row();
  private final Iterator<Row> rows;

  /** Takes over at the current line. */
  QuotedRows(Lines lines, Dialect dialect, Input input) {
    this.input = input;
    delimiter = String.valueOf(dialect.delimiter());
    linesBefore = lines.number() - 1;
    InputStream last = new ByteArrayInputStream(("\n" + LAST_LINE).getBytes(UTF_8));
    rows =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter())
            .commentStrategy(dialect.comments() ? CommentStrategy.READ : CommentStrategy.NONE)
            .trimWhitespacesAroundQuotes(true)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(InputLimits.LINE_BYTES)
            .build(new Filler(), new SequenceInputStream(lines.rest(), last), UTF_8)
            .iterator();
  }

  @Override
  public @Nullable Row next() throws InputException {
    if (!advance()) {
      return null;
    }
    int last = row.size() - 1;
    if (row.isEmpty(last) || row.bytes()[row.end(last) - 1] >= 0) {
      return row;
    }
    if (row.kind(last) == Row.Kind.BARE) {
      return last == 0 && row.text(0).equals(LAST_LINE) ? end() : row;
    }
    if (row.text(last).endsWith("\n" + LAST_LINE)) {
      throw badQuotes("a quote is never closed");
    }
    return row;
  }

  /** Makes sure that the added line was not one of the text's own, with more rows to come. */
  private @Nullable Row end() throws InputException {
    long line = row.line();
    if (advance()) {
      throw input.error(
          line, "the line holds only U+FFFF, which is no character", "remove it, or quote it");
    }
    return null;
  }

  private boolean advance() throws InputException {
    try {
      if (!rows.hasNext()) {
        return false;
      }
      rows.next();
      return true;
    } catch (UncheckedIOException e) {
      throw input.explain(e);
    } catch (CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw badQuotes(
          String.valueOf(cause.getMessage()).contains("closing quote")
              ? "text follows the closing quote of a field"
              : "a quote is never closed, or the row passes the limit of %s bytes"
                  .formatted(Wording.number(InputLimits.LINE_BYTES)));
    }
  }

  private InputException badQuotes(String cause) {
    return input.error(
        row.line(),
        cause,
        "double each quote inside a quoted field, or make quotes ordinary characters with "
            + input.flag(InputOption.QUOTES, "no"));
  }

  private final class Filler extends AbstractBaseCsvCallbackHandler<Row> {
    @Override
    protected void handleBegin(long line) {
      row.clear(linesBefore + line);
      row.set(0, 0, 0, Row.Kind.BARE);
    }

    @Override
    protected void handleField(int field, char[] chars, int offset, int length, boolean quoted) {
      if (field == InputLimits.COLUMNS) {
        throw new UncheckedIOException(
            input.pastLimit(row.line(), "the row", InputLimits.COLUMNS, "columns"));
      }
      row.set(field, new String(chars, offset, length), quoted ? Row.Kind.QUOTED : Row.Kind.BARE);
    }

    @Override
    protected void handleComment(char[] chars, int offset, int length) {
      String line = "#" + new String(chars, offset, length);
      int field = 0;
      for (String text : line.split(Pattern.quote(delimiter), -1)) {
        row.set(field++, text, Row.Kind.BARE);
      }
      row.markComment();
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
