package io.joinreach.cli.terminal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** CSV on standard output that is safe to open in a spreadsheet. */
public final class Csv {
  /** A spreadsheet runs a cell that starts with one of these, even if the cell is quoted. */
  private static final String FORMULA_STARTS = "=+-@\uff1d\uff0b\uff0d\uff20";

  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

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

  /** Writes texts, and after them values, which differ in that a negative number stays a number. */
  public void row(List<String> texts, List<String> values) {
    List<String> safe = new ArrayList<>(texts.size() + values.size());
    for (String text : texts) {
      safe.add(guarded(text, startsFormula(text)));
    }
    for (String value : values) {
      safe.add(guarded(value, startsFormula(value) && !NEGATIVE_NUMBER.matcher(value).matches()));
    }
    writer.writeRecord(safe);
  }

  private String guarded(String cell, boolean wouldRun) {
    String text = wouldRun ? "'" + cell : cell;
    return onScreen ? Text.lines(text) : text;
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
