package io.joinreach.indexer.input.record.sheet;

import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Opens an xlsx workbook with fastexcel, and chooses its sheet. */
public final class Workbook {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, false);

  private Workbook() {}

  public static Records open(ByteSource source, Input input) throws IOException {
    if (!source.isWorkbook()) {
      throw input.error(
          0, "the file is no xlsx workbook", "leave out " + InputOption.FORMAT.flag());
    }
    Path file = source.file();
    Inflation.check(file, input);
    ReadableWorkbook workbook = null;
    try {
      workbook = new ReadableWorkbook(file.toFile(), WITH_FORMATS);
      Sheet sheet = choose(workbook, input);
      input.setFormat("xlsx, sheet " + Wording.quote(sheet.getName()));
      return new SheetRecords(workbook, sheet, SheetExtras.read(file, sheet), input);
    } catch (IOException | RuntimeException e) {
      if (workbook != null) {
        workbook.close();
      }
      throw e instanceof InputException worded ? worded : SheetRecords.damaged(0, e, input);
    }
  }

  /**
   * The sheet that the user names; the only visible one with rows; or the only one with a header.
   */
  private static Sheet choose(ReadableWorkbook workbook, Input input) throws IOException {
    List<Sheet> all = workbook.getSheets().toList();
    String wanted = input.option(InputOption.SHEET);
    if (wanted != null) {
      return named(wanted, all, input);
    }
    List<Sheet> filled = new ArrayList<>();
    List<Sheet> headed = new ArrayList<>();
    for (Sheet sheet : all) {
      List<List<String>> top =
          sheet.getVisibility() == SheetVisibility.VISIBLE
              ? top(workbook, sheet, input)
              : List.of();
      if (!top.isEmpty()) {
        filled.add(sheet);
      }
      if (top.stream().anyMatch(cells -> Header.isUnmistakable(cells, input))) {
        headed.add(sheet);
      }
    }
    List<Sheet> candidates = headed.isEmpty() ? filled : headed;
    if (candidates.isEmpty()) {
      throw input.empty();
    }
    if (candidates.size() > 1) {
      throw input.error(
          0,
          "cannot tell which sheet to read: " + Wording.list(namesOf(filled)),
          "choose one with "
              + input.flags(InputOption.SHEET, namesOf(candidates).stream().limit(5).toList()));
    }
    if (filled.size() > 1) {
      filled.removeAll(candidates);
      input.note("left out the other sheets: " + Wording.list(namesOf(filled)));
    }
    return candidates.getFirst();
  }

  private static Sheet named(String wanted, List<Sheet> all, Input input) throws InputException {
    int index = ColumnName.indexOf(namesOf(all), wanted);
    if (index < 0 && wanted.matches("\\d{1,9}")) {
      index = Integer.parseInt(wanted) - 1;
    }
    if (index < 0 || index >= all.size()) {
      throw input.error(
          0,
          "there is no sheet %s among: %s"
              .formatted(Wording.quote(wanted), Wording.list(namesOf(all))),
          "give %s one of those, or a number from 1 to %d"
              .formatted(InputOption.SHEET.flag(), all.size()));
    }
    return all.get(index);
  }

  /** The rows among which a header may be. */
  private static List<List<String>> top(ReadableWorkbook workbook, Sheet sheet, Input input)
      throws IOException {
    List<List<String>> top = new ArrayList<>();
    try (SheetRecords rows =
        new SheetRecords(workbook, sheet, SheetExtras.none(), input).leavingWorkbookOpen()) {
      for (Row row = rows.next();
          row != null && top.size() < Header.MAX_TITLE_ROWS;
          row = rows.next()) {
        top.add(row.texts());
      }
    }
    return top;
  }

  private static List<String> namesOf(List<Sheet> sheets) {
    return sheets.stream().map(Sheet::getName).toList();
  }
}
