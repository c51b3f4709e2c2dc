package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records whose header is settled, with the first of them held to be studied. */
public final class Table implements Rows {
  private final Records records;
  private final FirstRows sample;
  private final Header header;
  private final Input input;

  /** Or 0 if it may grow. */
  private final int fixedWidth;

  private final BitSet needed = new BitSet();

  /** Columns that the user named and no record has shown yet. */
  private final IntArrayList expected = new IntArrayList();

  private Table(Records records, FirstRows sample, Header header, Input input) {
    this.records = records;
    this.sample = sample;
    this.header = header;
    this.input = input;
    this.fixedWidth =
        records.mayGrow() ? 0 : header().isEmpty() ? sample.usualSize() : header().size();
  }

  public static Table of(Records records, Input input) throws IOException {
    FirstRows sample = new FirstRows(records, input);
    if (sample.rows().isEmpty()) {
      throw input.empty();
    }
    return new Table(records, sample, Header.take(sample, records, input), input);
  }

  /** Where the rows come from, for what it knows of them. */
  public Records source() {
    return records;
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = sample.next();
    if (row == null) {
      if (!expected.isEmpty()) {
        throw noColumn(name(expected.getInt(0)), header().subList(0, expected.getInt(0)));
      }
      return null;
    }
    for (int i = expected.size() - 1; i >= 0; i--) {
      if (!row.isEmpty(expected.getInt(i))) {
        expected.removeInt(i);
      }
    }
    return row.size() <= width() ? row : checkLong(row);
  }

  /** Passes over the rows that fail a test, which reads these columns. The sample is taken anew. */
  public void keep(RowTest test, int... columns) throws IOException {
    Arrays.stream(columns).forEach(needed::set);
    sample.keep(row -> test.passes(row.size() <= width() ? row : checkLong(row)));
  }

  /** Says which columns will be read. Negative numbers are none. */
  public void useOnly(int... columns) throws IOException {
    Arrays.stream(columns).filter(column -> column >= 0).forEach(needed::set);
    records.useOnly(needed);
  }

  /** A field too many is most often an unquoted delimiter, which has shifted all that follow. */
  private Row checkLong(Row row) throws InputException {
    int width = width();
    boolean spaced = records.delimiter() == ' ';
    if (row.filledSize() <= width
        || isRagged()
        || (!hasHeader() && input.has(InputOption.COLUMNS))
        || (spaced && (row.text(width - 1).startsWith("{") || row.text(2).startsWith("{")))) {
      return row;
    }
    throw tooLong(row);
  }

  public InputException tooLong(Row row) {
    return input.error(
        row.line(),
        "the row has %d fields where %s %d"
            .formatted(row.filledSize(), hasHeader() ? "the header has" : "others have", width()),
        records.medium() == Records.Medium.ARRAYS
            ? "give all records the same number of items, with null for what one lacks"
            : "put quotes round a field that holds a %s%s"
                .formatted(
                    InputOption.delimiterName(records.delimiter()),
                    hasHeader() ? ", or give the header a name for every field" : otherShapes()));
  }

  /** Refuses a row that ends before a column, unless its source leaves out what a row lacks. */
  public void require(Row row, int column) throws InputException {
    if (row.size() <= column && !isRagged()) {
      throw input.error(
          row.line(),
          "the row is short: it has %s, and %s is needed"
              .formatted(Wording.count(row.size(), "field"), describe(column)),
          "complete or remove the row" + (hasHeader() ? "" : otherShapes()));
    }
  }

  /** Refuses a field that cannot be one name. */
  public void requireScalar(Row row, int column) throws InputException {
    if (row.kind(column) == Row.Kind.LOSSY || row.kind(column) == Row.Kind.ROUNDED) {
      throw input.error(
          row.line(),
          "%s has %s, which is not the whole value: it was rounded, cut short or never computed"
              .formatted(describe(column), Wording.quote(row.text(column))),
          "write the table again with that column in full, as text or whole numbers");
    }
    if (row.kind(column) == Row.Kind.LIST || row.kind(column) == Row.Kind.NESTED) {
      throw input.error(
          row.line(),
          "%s holds a structure where one value is needed".formatted(describe(column)),
          "choose other columns with " + input.columnsFlag());
    }
  }

  private boolean isRagged() {
    return records.medium() == Records.Medium.TYPED || records.medium() == Records.Medium.SHEET;
  }

  private String otherShapes() {
    if (records.medium() != Records.Medium.TEXT || input.isProperty()) {
      return "";
    }
    return input.isRanking()
        ? "; if each line is just a name, use " + input.flag(InputOption.FORMAT, "list")
        : "; if each line lists a vertex and its neighbours, use "
            + input.flag(InputOption.FORMAT, "adjacency");
  }

  /** The names of the columns; none if there is no header. */
  public List<String> header() {
    return header.names().isEmpty() ? records.columns() : header.names();
  }

  /** False too if only the columns of partition folders have names. */
  public boolean hasHeader() {
    return !name(0).isEmpty() || (width() > 1 && !name(1).isEmpty()) || !header.names().isEmpty();
  }

  /** The header's line, or else that of the first row; 0 if the source has no lines. */
  public long headerLine() {
    return header.line();
  }

  public List<Row> sample() {
    return sample.rows();
  }

  /** Whether the sample is all that there is. */
  public boolean isWhole() {
    return sample.isWhole();
  }

  /** Samples many more rows, for when the first say too little. */
  public void lookFurther() throws IOException {
    sample.widen();
  }

  /** The values that a column has in the sample; of a list, its first item. */
  public List<String> values(int column) {
    return FirstRows.values(sample.rows(), column);
  }

  public int width() {
    return fixedWidth > 0 ? fixedWidth : header().size();
  }

  /** A column's name; empty if it has none. */
  public String name(int column) {
    return column < header().size() ? header().get(column) : "";
  }

  /** A column as a flag would name it. */
  public String reference(int column) {
    String name = name(column);
    boolean usable =
        name.matches("[^,=!\\p{Cntrl}]{1,60}")
            && name.equals(name.strip())
            && ColumnName.indexOf(header(), name) == column;
    return usable ? name : String.valueOf(column + 1);
  }

  public String describe(int column) {
    return "column " + (name(column).isEmpty() ? column + 1 : Wording.quote(name(column)));
  }

  /** The columns for a message: their names, or else their first values. */
  public String listing() {
    return Wording.list(hasHeader() || sample().isEmpty() ? header() : sample().getFirst().texts());
  }

  /** The column with this name, or else this number, counted from 1. */
  public int column(String reference) throws InputException {
    int named = ColumnName.indexOf(header(), reference);
    if (named >= 0) {
      return named;
    }
    int number = reference.matches("\\d{1,9}") ? Integer.parseInt(reference) : 0;
    if (number >= 1 && number <= width()) {
      return number - 1;
    }
    if (!records.mayGrow() || isWhole()) {
      throw noColumn(reference, hasHeader() ? header() : sample().getFirst().texts());
    }
    records.expect(reference);
    expected.add(width() - 1);
    return width() - 1;
  }

  private InputException noColumn(String reference, List<String> among) {
    return input.error(
        headerLine(),
        "there is no column %s among: %s".formatted(Wording.quote(reference), Wording.list(among)),
        "give a name from the header, or a number from 1 to " + among.size());
  }
}
