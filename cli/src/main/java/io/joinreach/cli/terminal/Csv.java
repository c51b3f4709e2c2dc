package io.joinreach.cli.terminal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;

/** CSV on standard output that is safe to open in a spreadsheet. */
public final class Csv {
  /** A spreadsheet runs a cell that starts with one of these, even if the cell is quoted. */
  private static final String FORMULA_STARTS = "=+-@\uff1d\uff0b\uff0d\uff20";

  private final CsvWriter writer;
  private final boolean onScreen;

  public Csv(Terminal terminal) {
    writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new OtherSeparators())
            .bufferSize(0)
            .build(terminal.out());
    onScreen = terminal.outIsScreen();
  }

  public void row(String... cells) {
    String[] safe = new String[cells.length];
    for (int i = 0; i < cells.length; i++) {
      String text = startsFormula(cells[i]) ? "'" + cells[i] : cells[i];
      safe[i] = onScreen ? Text.lines(text) : text;
    }
    writer.writeRecord(safe);
  }

  private static boolean startsFormula(String cell) {
    String start = cell.stripLeading();
    return !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0;
  }

  /** Many locales split at semicolons or tabs, which would start a new cell inside a name. */
  private static final class OtherSeparators implements QuoteStrategy {
    @Override
    public boolean quoteValue(int lineNo, int fieldIdx, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
