package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NullWord;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The header of a table that has it among its rows. Taking it leaves only data in the table: no
 * titles above it, no rule or row of types below it, and none of its repeats.
 *
 * @param names none if no row is the header
 * @param line the header's, or else that of the first row; 0 if the source has no lines
 */
public record Header(List<String> names, long line) {
  /** How far down a header is looked for. */
  public static final int MAX_TITLE_ROWS = 20;

  private static final Pattern RULE = Pattern.compile("[-=+:]{3,}");
  private static final Pattern TYPE =
      Pattern.compile(
          "(?i)<?(?:nullable\\()?(?:u?(?:tiny|small|big|huge)?int(?:eger)?|long|float|double|real|decimal|numeric|number"
              + "|n?(?:var)?char|text|str(?:ing)?|object|bool(?:ean)?|date(?:time)?|time(?:stamp)?|uuid|blob"
              + "|[iuf]\\d+|chr|num|fct|dbl|lgl|null)\\d*(?:[(\\[].*| with.*)?\\)?>?");

  static Header take(FirstRows sample, Records records, Input input) throws IOException {
    List<Row> rows = sample.rows();
    if (records.medium() == Records.Medium.TYPED) {
      input.refuse(input.format(), InputOption.HEADER);
    }
    if (records.medium() == Records.Medium.TYPED || !records.columns().isEmpty()) {
      return new Header(List.of(), 0);
    }
    List<String> comment = records.leadingComment();
    if (comment.size() == sample.usualSize()
        && !input.is(InputOption.HEADER, "no")
        && isUnmistakable(comment, input)
        && !isUnmistakable(rows.getFirst().texts(), input)) {
      return new Header(comment, rows.getFirst().line());
    }
    int at = HeaderSearch.find(rows, records.startsWithHeader(), input);
    if (at == HeaderSearch.NONE) {
      return new Header(List.of(), rows.getFirst().line());
    }
    if (at > 0) {
      input.note("skipped " + Wording.count(at, "row") + " above the header");
    }
    Row header = rows.get(at);
    List<Row> repeated = new ArrayList<>(List.of(header));
    for (int next = at + 1; next < rows.size() && isDecoration(rows, next); next++) {
      if (input.isProperty() && input.findVertex(rows.get(next).text(0)) >= 0) {
        break;
      }
      repeated.add(rows.get(next));
    }
    sample.skip(at + repeated.size());
    Row[] repeats = repeated.toArray(Row[]::new);
    sample.keep(row -> !repeats(row, repeats, input));
    if (rows.isEmpty()) {
      throw input.error(
          0,
          "the file is empty but for its header",
          "if that row is data, say so with " + input.flag(InputOption.HEADER, "no"));
    }
    List<String> names = header.texts();
    if (records.medium() == Records.Medium.TEXT && hasRowNames(names, rows)) {
      input.note("the header leaves out a first column of row names");
      names.addFirst("");
    }
    return new Header(List.copyOf(names), header.line());
  }

  /** Whether these cells are a header whatever lies below them. */
  public static boolean isUnmistakable(List<String> cells, Input input) {
    return HeaderSearch.isUnmistakable(cells, input);
  }

  static boolean isRule(Row row) {
    return RULE.matcher(String.join("", row.texts())).matches();
  }

  /** A rule, or the types of the columns. A graph of types would name them further down too. */
  private static boolean isDecoration(List<Row> rows, int at) {
    List<String> cells = rows.get(at).texts();
    if (isRule(rows.get(at))) {
      return true;
    }
    List<Row> below = rows.subList(at + 1, rows.size());
    return cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
        && !below.isEmpty()
        && cells.stream().allMatch(cell -> cell.isEmpty() || TYPE.matcher(cell).matches())
        && below.stream()
            .filter(row -> !row.sameAs(rows.get(at)))
            .noneMatch(row ->
                row.texts().stream()
                    .anyMatch(cell -> NullWord.of(cell) == null && TYPE.matcher(cell).matches()));
  }

  /** Files that were joined repeat their header, though perhaps with other quotes or capitals. */
  private static boolean repeats(Row row, Row[] repeated, Input input) {
    for (Row header : repeated) {
      if (row.readsAs(header) && (row.sameAs(header) || row.isQuotedAlike())) {
        input.note("skipped repeats of the header");
        return true;
      }
    }
    return false;
  }

  /**
   * R and pandas write no name above their row names. A header that lacks its last name instead
   * shows in plain first fields, which name the same things as the second.
   */
  private static boolean hasRowNames(List<String> names, List<Row> rows) {
    if (names.size() < 2 || !rows.stream().allMatch(row -> row.size() == names.size() + 1)) {
      return false;
    }
    List<String> first = FirstRows.values(rows, 0);
    if (Set.copyOf(first).size() < rows.size()) {
      return false;
    }
    boolean counted = first.stream().allMatch(NumberText::isDigits);
    if (counted && rows.stream().allMatch(row -> row.kind(0) == Row.Kind.QUOTED)) {
      return true;
    }
    boolean onlyLaterMeet = !meet(rows, 0, 1) && meet(rows, 1, 2);
    boolean wordsFollow = FirstRows.values(rows, 1).stream().noneMatch(ScoreText::isMeasurement);
    return onlyLaterMeet || (counted && wordsFollow && isCount(first));
  }

  /** Whether the first row lacks just the field in which all others are counted off. */
  public static boolean standsOverRowNumbers(List<List<String>> rows) {
    List<List<String>> below = rows.subList(Math.min(1, rows.size()), rows.size());
    return below.size() > 1
        && rows.getFirst().size() > 1
        && below.stream().allMatch(row -> row.size() == rows.getFirst().size() + 1)
        && isCount(below.stream().map(List::getFirst).toList())
        && below.stream()
            .noneMatch(row ->
                NumberText.isDigits(row.get(1)) && NumberText.isDigits(rows.getFirst().getFirst()));
  }

  private static boolean isCount(List<String> numbers) {
    int start = numbers.getFirst().equals("0") ? 0 : 1;
    return IntStream.range(0, numbers.size())
        .allMatch(i -> numbers.get(i).equals("" + (start + i)));
  }

  private static boolean meet(List<Row> rows, int one, int other) {
    return !Collections.disjoint(
        Set.copyOf(FirstRows.values(rows, one)), FirstRows.values(rows, other));
  }
}
