package io.joinreach.indexer.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.joinreach.indexer.input.value.NullWord;
import java.io.IOException;
import java.io.Writer;

/** One arc to a row, under the header {@code from, to}. A lone vertex has an empty {@code to}. */
final class TsvWriter implements GraphWriter {
  private final CsvWriter rows;

  TsvWriter(Writer out) {
    rows = rows(out);
    rows.writeRecord("from", "to");
  }

  /** Writes rows that quote, as RFC 4180 does, only the names that would not read back bare. */
  static CsvWriter rows(Writer out) {
    return CsvWriter.builder()
        .fieldSeparator('\t')
        .lineDelimiter(LineDelimiter.LF)
        .quoteStrategy(
            new QuoteStrategy() {
              @Override
              public boolean quoteValue(int line, int field, String name) {
                boolean likeHeader = line > 1 && name.equals("from");
                return likeHeader
                    || name.startsWith("#")
                    || NullWord.of(name) != null
                    || isInvisible(name.charAt(0))
                    || isInvisible(name.charAt(name.length() - 1));
              }
            })
        .build(out);
  }

  /** At the end of a bare name, a space is dropped and a control character draws a warning. */
  private static boolean isInvisible(char c) {
    return c <= ' ' || c == '\u00A0' || c == '\uFEFF';
  }

  @Override
  public void vertex(String name, boolean lone) {
    if (lone) {
      rows.writeRecord(name, "");
    }
  }

  @Override
  public void steinerVertex(String name) {}

  @Override
  public void arc(String from, String to) {
    rows.writeRecord(from, to);
  }

  @Override
  public void finish() throws IOException {
    rows.flush();
  }
}
