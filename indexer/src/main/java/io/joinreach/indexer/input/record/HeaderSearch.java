package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the header among the first rows of a table, if it has one.
 *
 * <p>A header taken for data adds a false arc, and data taken for a header loses a true one. So
 * where the rows below give no evidence either way, reading stops.
 */
final class HeaderSearch {
  static final int NONE = -1;

  private static final int MAX_STUDIED_COLUMNS = 100;
  private static final Set<String> LIST_HEADERS = Set.of("vertex", "vertices", "name", "id");

  private final List<Row> sample;
  private final Input input;

  private HeaderSearch(List<Row> sample, Input input) {
    this.sample = sample;
    this.input = input;
  }

  /**
   * The header's index in the sample, or {@link #NONE}. Rows above it are titles.
   *
   * @param isFirst whether the source shows the first row to be the header
   */
  static int find(List<Row> sample, boolean isFirst, Input input) throws InputException {
    if (input.is(InputOption.HEADER, "no")) {
      return NONE;
    }
    return isFirst ? 0 : new HeaderSearch(sample, input).find();
  }

  /** Whether these cells are a header whatever lies below them. */
  static boolean isUnmistakable(List<String> cells, Input input) {
    List<String> wanted = input.items(InputOption.COLUMNS);
    if (!wanted.stream().allMatch(NumberText::isDigits)
        && wanted.stream()
            .allMatch(name -> NumberText.isDigits(name) || ColumnName.indexOf(cells, name) >= 0)) {
      return true;
    }
    List<ColumnName> names = ColumnName.of(studied(cells));
    if (input.isRanking()) {
      return cells.stream().noneMatch(ScoreText::isScore)
          && ((names.stream().anyMatch(ColumnName::isScore)
                  && names.stream().anyMatch(name -> name.isVertex() && !name.isScore()))
              || Neo4jColumn.find(cells, "ID") != null);
    }
    return Neo4jColumn.find(cells, "START_ID") != null
        || hasEnds(names, true)
        || (names.stream().anyMatch(name -> name.besideParent() != null && name.isKnown())
            && names.stream().anyMatch(name -> name.besideParent() == null && name.isKnown()));
  }

  private static List<String> studied(List<String> cells) {
    return cells.subList(0, Math.min(cells.size(), MAX_STUDIED_COLUMNS));
  }

  private static boolean hasEnds(List<ColumnName> names, boolean unmistakably) {
    for (ColumnName tail : names) {
      for (ColumnName head : names) {
        String shared = tail.sharedAsTail(head, unmistakably);
        if (shared != null && shared.chars().noneMatch(Character::isDigit)) {
          return true;
        }
      }
    }
    return false;
  }

  private int find() throws InputException {
    int reach = Math.min(sample.size(), Header.MAX_TITLE_ROWS);
    for (int row = 0; row < reach; row++) {
      if (isUnmistakable(cells(row), input)) {
        if (onlyTitlesAbove(row)) {
          return unmistakable(row);
        }
        if (recurs(row) || input.isRanking()) {
          break;
        }
        throw input.error(
            sample.get(row).line(),
            "this row looks like a header, but the rows above it look like data",
            "move the header to the top; or if this row is data, use "
                + input.flag(InputOption.HEADER, "no"));
      }
    }
    int first = IntStream.range(0, reach).filter(row -> filled(row) > 1).findFirst().orElse(0);
    if (!onlyTitlesAbove(first)) {
      first = 0;
    }
    boolean ruled =
        first + 1 < sample.size() && Header.isRule(sample.get(first + 1)) && filled(first + 1) > 1;
    if (input.is(InputOption.HEADER, "yes")
        || ruled
        || isMadeUp(first)
        || isNumberedPair(first)
        || Header.standsOverRowNumbers(sample.stream().map(Row::texts).toList())) {
      return first;
    }
    if (sample.stream().allMatch(row -> row.filledSize() == 1)) {
      return headsAList() ? 0 : NONE;
    }
    return (input.isRanking() ? headsScores(first) : headsArcs(first)) ? first : NONE;
  }

  private int unmistakable(int row) throws InputException {
    for (int title = 0; title < row && !isSetOff(row); title++) {
      if (filled(title) == filled(row)
          && cells(title).stream().noneMatch(cell -> cell.matches("(?s).*[ :].*"))
          && !input.has(InputOption.HEADER)) {
        throw input.error(
            sample.get(title).line(),
            "cannot tell whether this row is a title or data, as the header is on "
                + input.lineName(sample.get(row).line()),
            "move the header to the top; or to skip the rows above it, use "
                + input.flag(InputOption.HEADER, "yes"));
      }
    }
    List<String> cells = cells(row);
    if (!input.isRanking() && !cells.equals(List.of("from", "to")) && recurs(row)) {
      doubt(row);
    }
    return row;
  }

  /** Names such as V1 and V2, or 0 and 1, above values of which none is like them. */
  private boolean isMadeUp(int row) {
    List<Matcher> names =
        studied(cells(row)).stream()
            .filter(cell -> !cell.isEmpty())
            .map(ColumnName.MADE_UP::matcher)
            .toList();
    if (names.size() < 2
        || row + 1 == sample.size()
        || !names.stream().allMatch(Matcher::matches)) {
      return false;
    }
    String stem = names.getFirst().group(1);
    int start = Integer.parseInt(names.getFirst().group(2));
    for (int i = 0; i < names.size(); i++) {
      if (start > 1
          || !names.get(i).group(1).equals(stem)
          || Integer.parseInt(names.get(i).group(2)) != start + i) {
        return false;
      }
    }
    if (stem.isEmpty()) {
      boolean overIndex = cells(row).getFirst().isEmpty();
      return start == 0
          && (overIndex || columnBelow(row, 0).stream().noneMatch(ScoreText::isMeasurement))
          && (overIndex || input.isRanking() || !recurs(row));
    }
    Predicate<String> alike =
        Pattern.compile(Pattern.quote(stem) + "[ _.]?\\d+").asMatchPredicate();
    return cellsBelow(row).stream().noneMatch(alike);
  }

  /** As in word1 and word2, above names none of which ends in a small number too. */
  private boolean isNumberedPair(int row) {
    return cells(row).size() > 1
        && ColumnName.arePair(cells(row).get(0), cells(row).get(1))
        && row + 1 < sample.size()
        && cellsBelow(row).stream().noneMatch(cell -> cell.matches("(?s).*\\D\\d\\d?"));
  }

  /** Whether a blank line or a comment parts a row from the one above. */
  private boolean isSetOff(int row) {
    return row > 0 && sample.get(row).line() > sample.get(row - 1).line() + 1;
  }

  /** Rows that hold names found below are data, so what follows them cannot be the header. */
  private boolean onlyTitlesAbove(int header) {
    Set<String> below = cellsBelow(header);
    for (int row = 0; row < header; row++) {
      if (cells(row).stream()
          .anyMatch(cell -> below.contains(cell) && !ScoreText.isMeasurement(cell))) {
        return false;
      }
    }
    return true;
  }

  private boolean headsAList() {
    ColumnName name = ColumnName.of(sample.getFirst().text(0));
    if (LIST_HEADERS.contains(name.key())) {
      return true;
    }
    boolean header =
        (name.isKnown() && input.hasTableExtension()) || (name.isPath() && !input.isRanking());
    return header && doubt(0);
  }

  private boolean headsScores(int row) {
    List<String> cells = studied(cells(row));
    List<ColumnName> names = ColumnName.of(cells);
    boolean anyKnown = names.stream().anyMatch(ColumnName::isKnown);
    boolean wordsOverScores = false;
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      wordsOverScores |=
          !ScoreText.isMissing(cell)
              && (Character.isLetter(cell.codePointAt(0))
                  || names.getFirst().isKnown()
                  || cell.matches("\\D*\\p{L}\\D*"))
              && !ScoreText.isScore(cell)
              && !ScoreText.isInfinite(cell)
              && ScoreText.areScores(columnBelow(row, column));
    }
    if (cells.stream().noneMatch(ScoreText::isScore)) {
      return anyKnown
          ? wordsOverScores
              || (!recurs(row)
                  && (allKnown(names)
                      || (names.getFirst().isVertex() && filled(row) == filled(sample.size() - 1))))
          : wordsOverScores && doubt(row);
    }
    // Columns are often named after years or days.
    boolean years =
        cells.stream().filter(ScoreText::isScore).allMatch(c -> c.matches("(19|20)\\d\\d"));
    boolean datesOverNumbers =
        cells.size() > 1
            && DateText.parse(cells.get(1)) != null
            && columnBelow(row, 1).stream().allMatch(value -> NumberText.parse(value) != null);
    return (years || datesOverNumbers) && names.getFirst().isVertex() && doubt(row);
  }

  private boolean headsArcs(int row) throws InputException {
    List<String> cells = studied(cells(row)).stream().filter(cell -> !cell.isEmpty()).toList();
    if (cells.size() < 2 || cells.stream().anyMatch(ScoreText::isMeasurement) || recurs(row)) {
      return false;
    }
    List<ColumnName> names = ColumnName.of(cells);
    if (allKnown(names)
        || hasEnds(names, false)
        || differsInShape(row)
        || areLetters(row)
        || (LevelNames.find(cells).size() > 1 && !sharesShape(row))) {
      return true;
    }
    boolean words = names.stream().allMatch(name -> name.key().matches("\\p{L}{2,}"));
    boolean numbered =
        cells.stream().allMatch(cell -> cell.matches("(?i)(node|vertex|id)_?[12ab]"));
    boolean likely =
        (words && names.stream().anyMatch(ColumnName::isKnown))
            || numbered
            || LevelNames.areRanks(cells);
    if (!likely || sharesShape(row)) {
      return false;
    }
    if (!numbered
        && !rowsBelowMeet(row)
        && !differsInStyle(row)
        && !input.has(InputOption.COLUMNS)) {
      throw input.error(
          sample.get(row).line(),
          "cannot tell whether %s is the header".formatted(Wording.quote(String.join(", ", cells))),
          "say so with " + input.flags(InputOption.HEADER, InputOption.HEADER.choices()));
    }
    return doubt(row);
  }

  /** Whether some cell is capitalised, or long, in a way that no value below it is. */
  private boolean differsInStyle(int row) {
    return IntStream.range(0, studied(cells(row)).size())
        .anyMatch(column ->
            columnBelow(row, column).stream()
                .map(HeaderSearch::style)
                .noneMatch(style(sample.get(row).text(column))::equals));
  }

  private static String style(String text) {
    if (text.length() < 3) {
      return "short";
    }
    return text.replaceAll("\\p{Lu}+", "A").replaceAll("\\p{Ll}+", "a").replaceAll("\\d+", "0");
  }

  /** If other rows share names, one that shares none stands out. */
  private boolean rowsBelowMeet(int row) {
    Set<String> seen = new HashSet<>();
    return sample.subList(row + 1, sample.size()).stream()
        .flatMap(below -> Set.copyOf(below.texts()).stream())
        .anyMatch(cell -> !cell.isEmpty() && !seen.add(cell));
  }

  /** One letter each, as in {@code u,v}, above names that are all longer and that meet. */
  private boolean areLetters(int row) {
    return cells(row).stream().allMatch(cell -> cell.matches("[a-zA-Z]"))
        && cellsBelow(row).stream().allMatch(cell -> cell.length() > 1)
        && rowsBelowMeet(row)
        && doubt(row);
  }

  private static boolean allKnown(List<ColumnName> names) {
    return names.stream().allMatch(name -> name.key().isEmpty() || name.isKnown());
  }

  /** Words above a column of numbers, or above two columns whose every value has digits. */
  private boolean differsInShape(int row) {
    List<String> cells = studied(cells(row));
    boolean anyKnown = ColumnName.of(cells).stream().anyMatch(ColumnName::isKnown);
    int withDigits = 0;
    for (int column = 0; column < cells.size(); column++) {
      List<String> values =
          columnBelow(row, column).stream().filter(value -> !ScoreText.isMissing(value)).toList();
      if (values.isEmpty() || cells.get(column).isEmpty()) {
        continue;
      }
      boolean numbers = values.stream().allMatch(ScoreText::isMeasurement);
      if (numbers && (column > 1 || withDigits > 0 || (values.size() > 2 && anyKnown))) {
        return true;
      }
      boolean digits =
          !hasDigit(cells.get(column)) && values.stream().allMatch(HeaderSearch::hasDigit);
      withDigits += numbers || digits ? 1 : 0;
    }
    return withDigits > 1 && doubt(row);
  }

  /** Whether the first cell is like one below it but for the digits. */
  private boolean sharesShape(int row) {
    String shape = sample.get(row).text(0).replaceAll("\\d", "");
    return columnBelow(row, 0).stream().anyMatch(value -> value.startsWith(shape));
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  private boolean recurs(int row) {
    return !Collections.disjoint(cellsBelow(row), cells(row));
  }

  /** Leaves out repeats of the row itself, which is how joined files repeat their header. */
  private Set<String> cellsBelow(int row) {
    Set<String> cells = new HashSet<>();
    for (Row below : sample.subList(row + 1, sample.size())) {
      if (!below.readsAs(sample.get(row))) {
        cells.addAll(below.texts());
      }
    }
    cells.remove("");
    return cells;
  }

  private List<String> columnBelow(int row, int column) {
    return FirstRows.values(sample.subList(row + 1, sample.size()), column);
  }

  private List<String> cells(int row) {
    return sample.get(row).texts();
  }

  private long filled(int row) {
    return cells(row).stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Warns that a row is taken for the header, and returns true. */
  private boolean doubt(int row) {
    if (!input.has(InputOption.HEADER) && !input.has(InputOption.COLUMNS)) {
      input.warn(
          sample.get(row).line(),
          "took %s for the header".formatted(Wording.quote(String.join(", ", cells(row)))),
          "settle it with %s, or %s if this row is data"
              .formatted(
                  input.flag(InputOption.HEADER, "yes"), input.flag(InputOption.HEADER, "no")));
    }
    return true;
  }
}
