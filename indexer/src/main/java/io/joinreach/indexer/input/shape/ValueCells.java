package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.ListText;
import io.joinreach.indexer.input.value.NullWord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values in the cells of a property's column. They are text: a word such as NA is kept, with a
 * warning, and a cell is divided only where it is surely a list.
 */
final class ValueCells {
  /** What databases dump for a null. No text is dumped so, since its backslash is doubled. */
  private static final String DUMPED_NULL = "\\N";

  private static final List<String> LIST_MARKS = List.of(";", "|", ",");

  private final Table table;
  private final int column;
  private final Input input;
  private final @Nullable String separator;
  private final boolean hasGivenNulls;

  /** Whether a cell with a mark in it may well be a list, and the user has not said. */
  private final boolean mayBeLists;

  private final boolean inBrackets;

  /** The first line of each word that was kept, though it may stand for no value. */
  private final Map<String, Long> keptWords = new LinkedHashMap<>();

  ValueCells(Table table, int column, Input input) throws InputException {
    this.table = table;
    this.column = column;
    this.input = input;
    boolean whole = input.is(InputOption.SEPARATOR, ListCells.NO_SEPARATOR);
    this.separator = whole ? null : input.option(InputOption.SEPARATOR);
    this.hasGivenNulls = input.has(InputOption.NULL);
    this.mayBeLists =
        !input.has(InputOption.SEPARATOR)
            && ColumnName.of(
                    table.name(column).isEmpty() ? input.spec().name() : table.name(column))
                .isPlural();
    this.inBrackets = !whole && areListsInBrackets();
  }

  /** A value may stand in brackets too, as a GUID and an interval do. */
  private boolean areListsInBrackets() throws InputException {
    List<Row> rows =
        table.sample().stream()
            .filter(row -> row.hasName(column) && NullWord.of(row.text(column)) == null)
            .toList();
    if (rows.isEmpty() || !rows.stream().allMatch(row -> bracketed(row.text(column)) != null)) {
      return false;
    }
    if (separator != null
        || mayBeLists
        || rows.stream().anyMatch(row -> row.text(column).matches("(?s)\\[\\s*[\"'].*"))) {
      input.note("cells in brackets are lists");
      return true;
    }
    for (Row row : rows) {
      if (row.text(column).contains(",")) {
        throw doubt(row, ",");
      }
    }
    return false;
  }

  private static @Nullable List<String> bracketed(String cell) {
    return cell.startsWith("(") ? null : ListText.wordsInBrackets(cell);
  }

  List<String> of(Row row) throws InputException {
    List<String> values = new ArrayList<>();
    for (String item : items(row)) {
      if (isValue(item, row)) {
        values.add(item);
      }
    }
    return values;
  }

  private List<String> items(Row row) throws InputException {
    if (row.kind(column) == Row.Kind.LIST || row.isEmpty(column)) {
      return row.items(column);
    }
    table.requireScalar(row, column);
    String cell = row.text(column);
    List<String> listed = inBrackets ? bracketed(cell) : null;
    if (listed != null) {
      return listed;
    }
    if (separator != null && !Blanks.isGiven(cell, input)) {
      return ListText.split(cell, separator);
    }
    for (int i = 0; mayBeLists && i < LIST_MARKS.size(); i++) {
      if (cell.contains(LIST_MARKS.get(i))) {
        throw doubt(row, LIST_MARKS.get(i));
      }
    }
    return List.of(cell);
  }

  private boolean isValue(String item, Row row) throws InputException {
    if (hasGivenNulls) {
      return !Blanks.isGiven(item, input);
    }
    NullWord word = NullWord.of(item);
    boolean isBare = row.kind(column) == Row.Kind.BARE;
    if (word == NullWord.FAULT && isBare) {
      throw Blanks.doubt(row.line(), item, "text", input);
    }
    if (isBare && item.equals(DUMPED_NULL)) {
      input.note(Wording.quote(item) + " means no value");
      return false;
    }
    if ((isBare || inBrackets) && (word == NullWord.MARK || word == NullWord.WORD)) {
      keptWords.putIfAbsent(item, row.line());
    }
    return true;
  }

  /** Once all is read, warns of the words that were kept. */
  void report() {
    keptWords.forEach((word, line) ->
        input.warn(
            line,
            "kept %s as a value".formatted(Wording.quote(word)),
            "if it stands for no value, use %s; if it is one, %s"
                .formatted(
                    input.flag(InputOption.NULL, word),
                    input.flag(InputOption.NULL, Blanks.NO_WORD))));
  }

  private InputException doubt(Row row, String mark) {
    return ListCells.doubt(row.line(), row.text(column), "value", mark, input);
  }
}
