package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows that may have been read as what they are not: a header, a title or a total as data, or data
 * as a comment. Each shows in sharing no name with the rest, or in sharing one.
 */
final class StrayRows {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum)s?:?");

  /** Headers of other files, as they turn up where several were joined. */
  private static final List<List<String>> HEADERS =
      Stream.of(
              "from to",
              "to from",
              "source target",
              "target source",
              "src dst",
              "child parent",
              "parent child",
              "id parent",
              "id parent_id",
              "parent_id id")
          .map(pair -> List.of(pair.split(" ", -1)))
          .toList();

  private final Records records;
  private final Ends ends;
  private final Input input;

  StrayRows(Records records, Ends ends, Input input) {
    this.records = records;
    this.ends = ends;
    this.input = input;
  }

  static boolean isTotal(String name) {
    return TOTAL.matcher(name).matches();
  }

  void refuseInArcs(Table table, Choice.Arcs columns, long lastLine) throws InputException {
    if (records.medium() == Records.Medium.TYPED || ends.rows() == 0) {
      return;
    }
    refuseComments(table.headerLine(), table.hasHeader());
    int last = ends.get(ends.rows() - 1, Ends.TAIL);
    if (last >= 0
        && isTotal(ends.names().name(last))
        && !ends.on(Ends.HEAD).get(last)
        && !hasRealHead(ends.rows() - 1)
        && columns.basis() != Choice.Basis.GIVEN) {
      throw input.error(
          lastLine,
          "the last row looks like a total",
          "skip it with %s; or if it is data, confirm the columns with %s"
              .formatted(
                  input.flag(
                      InputOption.FILTER,
                      table.reference(columns.from()) + "!=" + ends.names().name(last)),
                  input.flag(
                      InputOption.COLUMNS,
                      table.reference(columns.from()) + "," + table.reference(columns.to()))));
    }
    if (!input.has(InputOption.HEADER)) {
      refuseLaterHeader(table, columns);
      if (!table.hasHeader()) {
        refuseFirstRow(table, columns);
      }
    }
  }

  /** A total's second field is empty, or a number that is nobody's id. */
  private boolean hasRealHead(int row) {
    int head = ends.get(row, Ends.HEAD);
    return head >= 0 && !NumberText.isDigits(ends.names().name(head));
  }

  /**
   * A line that starts with # is a row that was commented out if its first name, without the mark,
   * is a vertex. Otherwise it may be one whose name starts so.
   */
  void refuseComments(long firstLine, boolean isHeaderFirst) throws InputException {
    for (Row comment : records.doubtfulComments()) {
      boolean leading = comment.line() < firstLine;
      boolean meets = comment.texts().stream().anyMatch(cell -> ends.names().find(cell) >= 0);
      boolean isRemark =
          leading
              ? isHeaderFirst || !meets
              : !meets && (records.delimiter() == ' ' || comment.text(0).contains(" "));
      if (!isRemark && ends.names().find(comment.text(0).substring(1)) < 0) {
        throw doubtfulComment(comment, comment.text(0), input);
      }
    }
  }

  static InputException doubtfulComment(Row comment, String name, Input input) {
    return input.error(
        comment.line(),
        "cannot tell whether this line is a comment, or a row whose name is " + Wording.quote(name),
        "for a comment use %s; for a row, %s"
            .formatted(
                input.flag(InputOption.COMMENTS, "yes"), input.flag(InputOption.COMMENTS, "no")));
  }

  private void refuseLaterHeader(Table table, Choice.Arcs columns) throws InputException {
    List<List<String>> headers = new ArrayList<>(HEADERS);
    if (table.hasHeader()) {
      headers.add(List.of(table.name(columns.to()), table.name(columns.from())));
    }
    for (List<String> header : headers) {
      int tail = ends.find(header.get(0));
      int head = ends.find(header.get(1));
      boolean isOwn = header.equals(List.of(table.name(columns.from()), table.name(columns.to())));
      if (tail >= 0 && head >= 0 && !isOwn && isApart(tail, head) && ends.all().cardinality() > 2) {
        throw input.error(
            0,
            "the row %s looks like the header of another file"
                .formatted(Wording.quote(String.join(", ", header))),
            "give the files that were joined one header; or if it is data, use "
                + input.flag(InputOption.HEADER, table.hasHeader() ? "yes" : "no"));
      }
    }
  }

  /**
   * Words that no other row has, where other rows do share names, are a header in terms unknown to
   * us.
   */
  private void refuseFirstRow(Table table, Choice.Arcs columns) throws InputException {
    Row first = table.sample().getFirst();
    List<String> cells =
        Stream.of(columns.from(), columns.to())
            .map(first::text)
            .filter(cell -> !cell.isEmpty())
            .toList();
    boolean isTitle = cells.size() == 1 && cells.getFirst().matches(".*\\p{L}{2}.* .*|.*:");
    boolean isHeader =
        cells.size() == 2
            && (cells.stream().allMatch(cell -> cell.matches("\\D*\\p{L}{2}\\D*"))
                || isNumberedPair(table, cells))
            && ends.get(0, Ends.HEAD) >= 0;
    if (!(isTitle || isHeader)
        || ends.rows() < 3
        || !isApart(ends.get(0, Ends.TAIL), ends.get(0, Ends.HEAD))
        || !(mostRowsMeet() || isAloneInItsCase(table, columns))) {
      return;
    }
    throw input.error(
        first.line(),
        "cannot tell whether %s is data, since no other row has such a name"
            .formatted(Wording.quote(String.join(", ", cells))),
        (isTitle
                ? "if it is a title, remove it"
                : "if it is the header, use " + input.flag(InputOption.HEADER, "yes"))
            + "; if it is data, use "
            + input.flag(InputOption.HEADER, "no"));
  }

  private static boolean isNumberedPair(Table table, List<String> cells) {
    String stem = cells.getFirst().substring(0, cells.getFirst().length() - 1);
    return ColumnName.arePair(cells.get(0), cells.get(1))
        && table.sample().stream()
            .skip(1)
            .flatMap(row -> row.texts().stream())
            .noneMatch(cell -> cell.startsWith(stem));
  }

  /** As "book, author" is above titles and names. */
  private static boolean isAloneInItsCase(Table table, Choice.Arcs columns) {
    return Arrays.stream(columns.columns())
        .mapToObj(table::values)
        .allMatch(values ->
            values.size() > 2
                && Character.isLowerCase(values.getFirst().charAt(0))
                && values.stream()
                    .skip(1)
                    .allMatch(value -> Character.isUpperCase(value.charAt(0))));
  }

  /** Whether the rows that have either vertex are all from the one to the other. */
  private boolean isApart(int tail, int head) {
    for (int row = 0; row < ends.rows(); row++) {
      int from = ends.get(row, Ends.TAIL);
      int to = ends.get(row, Ends.HEAD);
      boolean touches = from == tail || to == tail || (head >= 0 && (from == head || to == head));
      if (touches && (from != tail || to != head)) {
        return false;
      }
    }
    return true;
  }

  /** Whether nearly all rows share a name with another, leaving the first and its repeats aside. */
  private boolean mostRowsMeet() {
    int[] others =
        IntStream.range(1, ends.rows())
            .filter(row -> ends.get(row, Ends.TAIL) != ends.get(0, Ends.TAIL))
            .toArray();
    BitSet once = new BitSet();
    BitSet twice = new BitSet();
    for (int row : others) {
      for (int side = Ends.TAIL; side <= Ends.HEAD; side++) {
        int vertex = ends.get(row, side);
        if (vertex >= 0) {
          (once.get(vertex) ? twice : once).set(vertex);
        }
      }
    }
    IntPredicate isShared = vertex -> vertex >= 0 && twice.get(vertex);
    long meeting =
        Arrays.stream(others)
            .filter(row ->
                isShared.test(ends.get(row, Ends.TAIL)) || isShared.test(ends.get(row, Ends.HEAD)))
            .count();
    return meeting > 0 && 4 * meeting >= 3L * others.length;
  }
}
