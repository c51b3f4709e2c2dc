package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.record.text.DataRows;
import io.joinreach.indexer.input.record.text.Dialect;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows under a header, or under none, with the first of them held to be studied. */
public final class Table implements Rows {
  /** The delimiter of a table whose values are typed, as in JSON and Parquet. */
  public static final char TYPED = 0;

  private static final int SAMPLE_ROWS = 1000;
  private static final int SAMPLE_BYTES = 4 << 20;
  private static final Pattern RULE = Pattern.compile("[-=+:]{3,}");

  private final List<String> header;
  private final List<Row> sample;
  private final Rows rest;
  private final char delimiter;
  private final Input input;
  private final int width;
  private @Nullable Row headerRow;
  private long headerLine;
  private boolean headerRepeated;
  private int replayed;

  /** Columns that the choice passed over only because the sample showed nothing of them. */
  private int[] unseen = {};

  private Table(List<String> header, List<Row> sample, Rows rest, char delimiter, Input input)
      throws InputException {
    if (sample.isEmpty()) {
      throw header.isEmpty()
          ? input.empty()
          : input.error(
              0,
              "the file is empty but for its header",
              "if that row is data, say so with " + input.flag(InputOption.HEADER, "no"));
    }
    this.header = header;
    this.sample = sample;
    this.rest = rest;
    this.delimiter = delimiter;
    this.input = input;
    this.width = header.isEmpty() ? usualSize(sample) : header.size();
    this.headerLine = delimiter == TYPED ? 0 : sample.getFirst().line();
  }

  /** A table whose column names are known apart from its rows. */
  public static Table typed(List<String> header, List<Row> sample, Rows rest, Input input)
      throws InputException {
    input.refuse(input.format(), InputOption.HEADER);
    if (sample.isEmpty()) {
      throw input.empty();
    }
    return new Table(header, sample, rest, TYPED, input);
  }

  public static Table ofText(DataRows rows, char delimiter, Input input) throws IOException {
    List<Row> sample = sample(rows, input);
    List<String> comment = rows.leadingComment();
    if (!sample.isEmpty()
        && comment.size() == usualSize(sample)
        && !input.is(InputOption.HEADER, "no")
        && Header.isUnmistakable(comment, input)
        && !Header.isUnmistakable(sample.getFirst().texts(), input)) {
      rows.useLeadingComment();
      return new Table(comment, sample, rows, delimiter, input);
    }
    return findingHeader(sample, rows, delimiter, input);
  }

  /** A table whose header, if it has one, is among its rows. */
  public static Table findingHeader(List<Row> sample, Rows rest, char delimiter, Input input)
      throws InputException {
    int at = sample.isEmpty() ? Header.NONE : Header.find(sample, input);
    if (at == Header.NONE) {
      return new Table(List.of(), sample, rest, delimiter, input);
    }
    if (at > 0) {
      input.note("skipped " + Wording.count(at, "row") + " above the header");
    }
    int data = at + 1;
    if (data < sample.size() && RULE.matcher(String.join("", sample.get(data).texts())).matches()) {
      data++;
    }
    Row header = sample.get(at);
    Table table =
        new Table(header.texts(), sample.subList(data, sample.size()), rest, delimiter, input);
    table.headerRow = header;
    table.headerLine = header.line();
    return table;
  }

  public static List<Row> sample(Rows rows, Input input) throws IOException {
    List<Row> sample = new ArrayList<>();
    for (long bytes = 0; sample.size() < SAMPLE_ROWS && bytes < SAMPLE_BYTES; ) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      if (row.size() > InputLimits.COLUMNS) {
        throw input.pastLimit(row.line(), "the row", InputLimits.COLUMNS, "columns");
      }
      sample.add(row.copy());
      for (int field = 0; field < row.size(); field++) {
        bytes += Integer.BYTES + row.end(field) - row.start(field);
      }
    }
    return sample;
  }

  /** The commonest number of fields, and of those the first to appear. */
  private static int usualSize(List<Row> rows) {
    Map<Integer, Integer> rowsBySize = new LinkedHashMap<>();
    for (Row row : rows) {
      rowsBySize.merge(row.size(), 1, Integer::sum);
    }
    if (rowsBySize.size() > 1) {
      rowsBySize.remove(1);
    }
    return Collections.max(rowsBySize.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (true) {
      Row row = replayed < sample.size() ? sample.get(replayed++) : rest.next();
      if (row == null) {
        return null;
      }
      if (headerRow == null || !row.sameAs(headerRow)) {
        checkUnseen(row);
        return row.size() <= width ? row : checkLong(row);
      }
      if (!headerRepeated) {
        headerRepeated = true;
        input.warn(
            row.line(), "skipped a repeat of the header", "if it is data, quote its first field");
      }
    }
  }

  /** Says which columns will be read. Negative numbers are none. */
  public void useOnly(int... columns) {
    BitSet used = new BitSet();
    Arrays.stream(columns).filter(column -> column >= 0).forEach(used::set);
    rest.useOnly(used);
    if (!input.has(InputOption.COLUMNS)) {
      unseen = IntStream.range(0, width).filter(c -> !used.get(c) && !isSeen(c)).toArray();
    }
  }

  private void checkUnseen(Row row) throws InputException {
    for (int column : unseen) {
      if (!row.isEmpty(column)) {
        throw input.error(
            row.line(),
            "%s has a value, but is empty in the rows from which the columns were chosen"
                .formatted(describe(column)),
            "choose them by number with " + input.columnsFlag());
      }
    }
  }

  /** A field too many is most often an unquoted delimiter, which has shifted all that follow. */
  private Row checkLong(Row row) throws InputException {
    if (row.filledSize() <= width
        || (delimiter == TYPED && !header.isEmpty())
        || (header.isEmpty() && input.has(InputOption.COLUMNS))
        || (delimiter == ' ' && row.text(width - 1).startsWith("{"))
        || (delimiter == ' ' && row.text(2).startsWith("{"))) {
      return row;
    }
    throw input.error(
        row.line(),
        "the row has %d fields where %s %d"
            .formatted(
                row.filledSize(), header.isEmpty() ? "others have" : "the header has", width),
        delimiter == TYPED
            ? "give all records the same number of items, with null for what one lacks"
            : "put quotes round a field that holds a %s%s"
                .formatted(
                    Dialect.delimiterName(delimiter), header.isEmpty() ? otherShapes() : ""));
  }

  /** Refuses a row that ends before a column. Typed rows leave out what they lack. */
  public void require(Row row, int column) throws InputException {
    if (row.size() <= column && (delimiter != TYPED || header.isEmpty())) {
      throw input.error(
          row.line(),
          "the row is short: it has %s, and %s is needed"
              .formatted(Wording.count(row.size(), "field"), describe(column)),
          "complete or remove the row" + (header.isEmpty() ? otherShapes() : ""));
    }
  }

  private String otherShapes() {
    return input.isRanking()
        ? "; if each line is just a name, use " + input.flag(InputOption.FORMAT, "list")
        : "; if each line lists a vertex and its neighbours, use "
            + input.flag(InputOption.FORMAT, "adjacency");
  }

  public List<String> header() {
    return header;
  }

  /** The header's line, or else that of the first row; 0 if the format has no lines. */
  public long headerLine() {
    return headerLine;
  }

  public Row firstRow() {
    return sample.getFirst();
  }

  public char delimiter() {
    return delimiter;
  }

  /** The columns that have a name, or a value in the sample. */
  public List<Integer> columns() {
    return IntStream.range(0, width).filter(this::isSeen).boxed().toList();
  }

  private boolean isSeen(int column) {
    return !name(column).isEmpty() || !values(column).isEmpty();
  }

  public int width() {
    return width;
  }

  /** A column's name; empty if it has none. */
  public String name(int column) {
    return column < header.size() ? header.get(column) : "";
  }

  /** A column as {@code --columns} would name it. */
  public String reference(int column) {
    String name = name(column);
    boolean usable = !name.isEmpty() && !name.contains(",") && indexOf(header, name) == column;
    return usable && name.length() < 60 ? name : String.valueOf(column + 1);
  }

  public String describe(int column) {
    return "column " + (name(column).isEmpty() ? column + 1 : Wording.quote(name(column)));
  }

  /** The columns for a message: their names, or else their first values. */
  public String listing() {
    List<String> cells = header.isEmpty() ? sample.getFirst().texts() : header;
    String first = cells.stream().limit(20).map(Wording::shorten).collect(Collectors.joining(", "));
    return cells.size() > 20 ? first + ", ..." : first;
  }

  /** The values that a column has in the sample. */
  public List<String> values(int column) {
    return values(sample, column);
  }

  public static List<String> values(List<Row> rows, int column) {
    List<String> values = new ArrayList<>();
    for (Row row : rows) {
      if (!row.isEmpty(column)) {
        values.add(row.text(column));
      }
    }
    return values;
  }

  /** The column with this name, or else this number, counted from 1. */
  public int column(String reference) throws InputException {
    int named = indexOf(header, reference);
    if (named >= 0) {
      return named;
    }
    int number = reference.matches("\\d{1,9}") ? Integer.parseInt(reference) : 0;
    if (number >= 1 && number <= width) {
      return number - 1;
    }
    throw input.error(
        headerLine,
        "there is no column %s among: %s".formatted(Wording.quote(reference), listing()),
        "give %s a name from the header, or a number from 1 to %d"
            .formatted(InputOption.COLUMNS.flag(), width));
  }

  /** Prefers the exact name to one in another letter case or normal form. */
  static int indexOf(List<String> header, String name) {
    int exact = header.indexOf(name);
    String wanted = Normalizer.normalize(name, Normalizer.Form.NFC);
    for (int i = 0; exact < 0 && i < header.size(); i++) {
      if (Normalizer.normalize(header.get(i).strip(), Normalizer.Form.NFC)
          .equalsIgnoreCase(wanted)) {
        return i;
      }
    }
    return exact;
  }
}
