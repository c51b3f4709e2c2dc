package io.joinreach.indexer.input.record.sheet;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one sheet, hidden ones too. A formula gives the value that was saved with it, and a
 * merged cell gives its value to each of its rows.
 */
final class SheetRecords implements Records {
  /** A spreadsheet shows and keeps this many digits; further ones are an accident of binary. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final BigDecimal EXACT = BigDecimal.TEN.pow(DIGITS.getPrecision());
  private static final int MAX_EXPONENT = 400;
  private static final int LAST_DAY = 2_958_465;

  /** The parts of a number format that only decorate. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].|(?i)general");

  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final SheetExtras extras;
  private final Input input;

  /** By column, a merged cell that may reach down into the next row. */
  private final Int2ObjectMap<Cell> merged = new Int2ObjectOpenHashMap<>();

  private final Row row = new Row();
  private @Nullable ReadableWorkbook owned;

  SheetRecords(ReadableWorkbook workbook, Sheet sheet, SheetExtras extras, Input input)
      throws IOException {
    this.extras = extras;
    this.owned = workbook;
    this.stream = sheet.openStream();
    this.rows = stream.iterator();
    this.input = input;
  }

  SheetRecords leavingWorkbookOpen() {
    owned = null;
    return this;
  }

  static InputException damaged(long line, Exception failure, Input input) {
    return input.error(
        line,
        "cannot read it as an xlsx workbook: "
            + Wording.shorten(String.valueOf(failure.getMessage())),
        "open it and save it again, as xlsx or CSV");
  }

  @Override
  public @Nullable Row next() throws InputException {
    try {
      while (rows.hasNext()) {
        var cells = rows.next();
        row.clear(Math.max(cells.getRowNum(), row.line() + 1));
        for (Cell cell : cells) {
          if (cell != null) {
            set(cell);
            if (extras.mergedDownTo().containsKey(placeOf(cell))) {
              merged.put(cell.getColumnIndex(), cell);
            }
          }
        }
        merged.values().removeIf(cell -> extras.mergedDownTo().get(placeOf(cell)) < row.line() - 1);
        if (row.filledSize() > 0) {
          merged.values().forEach(this::set);
        }
        if (row.filledSize() > 0) {
          row.truncate(row.filledSize());
          return row;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw damaged(row.line(), e, input);
    }
  }

  private static long placeOf(Cell cell) {
    return SheetExtras.place(cell.getAddress().getRow(), cell.getColumnIndex());
  }

  private void set(Cell cell) {
    int field = cell.getColumnIndex();
    switch (cell.getValue()) {
      case null -> {
        if (extras.uncomputed().contains(placeOf(cell))) {
          row.set(field, "=" + cell.getFormula(), Row.Kind.LOSSY);
        }
      }
      case BigDecimal number -> setNumber(field, number, cell);
      case String text -> {
        boolean failed = cell.getType() != CellType.STRING && text.matches("#[A-Z/0]++[!?]");
        row.set(field, text, failed ? Row.Kind.LOSSY : Row.Kind.BARE);
      }
      case Object other -> row.set(field, other.toString(), Row.Kind.BARE);
    }
  }

  private void setNumber(int field, BigDecimal number, Cell cell) {
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    BigDecimal shown = number.round(DIGITS).stripTrailingZeros();
    if (Math.abs((long) shown.scale()) > MAX_EXPONENT) {
      row.set(field, number.toString(), Row.Kind.LOSSY);
    } else if (isDate(cell, format) && shown.signum() > 0 && shown.doubleValue() <= LAST_DAY) {
      LocalDateTime time = cell.asDate();
      row.set(field, (shown.scale() <= 0 ? time.toLocalDate() : time).toString(), Row.Kind.BARE);
    } else if (number.abs().compareTo(EXACT) >= 0) {
      row.set(field, number.toPlainString(), Row.Kind.ROUNDED);
    } else {
      String digits = shown.toPlainString();
      boolean padded = format.matches("0++") && NumberText.isDigits(digits);
      row.set(
          field,
          "0".repeat(padded ? Math.max(0, format.length() - digits.length()) : 0) + digits,
          Row.Kind.BARE);
    }
  }

  /** By the numbers of the built-in formats (ECMA-376, 18.8.30), or by a day or year in another. */
  private static boolean isDate(Cell cell, String format) {
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    return (id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 31)
        || (!format.isEmpty() && LITERALS.matcher(format).replaceAll("").matches("(?is).*[dy].*"));
  }

  @Override
  public Medium medium() {
    return Medium.SHEET;
  }

  @Override
  public void close() throws IOException {
    try (ReadableWorkbook _ = owned) {
      stream.close();
    }
  }
}
