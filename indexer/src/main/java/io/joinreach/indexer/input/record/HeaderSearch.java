package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the header among the first rows of a table, if it has one.
 *
 * <p>A header taken for data adds a false arc, and data taken for a header loses a true one. So
 * where the rows below give no evidence either way, reading stops.
 */
final class HeaderSearch {
  static final int NONE = -1;

  private static final Set<String> LIST_HEADERS = Set.of("vertex", "vertices", "name", "id");

  private final List<Row> sample;
  private final Contrast contrast;
  private final Input input;

  private HeaderSearch(List<Row> sample, Input input) {
    this.sample = sample;
    this.contrast = new Contrast(sample);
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
    if (isFirst) {
      return 0;
    }
    return input.isProperty()
        ? new PropertyHeader(sample, input).find()
        : new HeaderSearch(sample, input).find();
  }

  /** Whether these cells are a header whatever lies below them. */
  static boolean isUnmistakable(List<String> cells, Input input) {
    List<String> wanted = input.items(InputOption.COLUMNS);
    if (!wanted.stream().allMatch(NumberText::isDigits)
        && wanted.stream()
            .allMatch(name -> NumberText.isDigits(name) || ColumnName.indexOf(cells, name) >= 0)) {
      return true;
    }
    if (input.isProperty()) {
      return PropertyHeader.isUnmistakable(cells, input);
    }
    List<ColumnName> names = ColumnName.of(Contrast.studied(cells));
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
      if (isUnmistakable(contrast.cells(row), input)) {
        if (contrast.onlyTitlesAbove(row)) {
          return unmistakable(row);
        }
        if (contrast.recurs(row) || input.isRanking()) {
          break;
        }
        throw input.error(
            sample.get(row).line(),
            "this row looks like a header, but the rows above it look like data",
            "move the header to the top; or if this row is data, use "
                + input.flag(InputOption.HEADER, "no"));
      }
    }
    int first =
        IntStream.range(0, reach).filter(row -> contrast.filled(row) > 1).findFirst().orElse(0);
    if (!contrast.onlyTitlesAbove(first)) {
      first = 0;
    }
    boolean ruled =
        first + 1 < sample.size()
            && Header.isRule(sample.get(first + 1))
            && contrast.filled(first + 1) > 1;
    if (input.is(InputOption.HEADER, "yes")
        || ruled
        || contrast.isMadeUp(first, input.isRanking())
        || contrast.isNumberedPair(first)
        || Header.standsOverRowNumbers(sample.stream().map(Row::texts).toList())) {
      return first;
    }
    if (sample.stream().allMatch(row -> row.filledSize() == 1)) {
      return headsAList() ? 0 : NONE;
    }
    return (input.isRanking() ? headsScores(first) : headsArcs(first)) ? first : NONE;
  }

  private int unmistakable(int row) throws InputException {
    for (int title = 0; title < row && !contrast.isSetOff(row); title++) {
      if (contrast.filled(title) == contrast.filled(row)
          && contrast.cells(title).stream().noneMatch(cell -> cell.matches("(?s).*[ :].*"))
          && !input.has(InputOption.HEADER)) {
        throw input.error(
            sample.get(title).line(),
            "cannot tell whether this row is a title or data, as the header is on "
                + input.lineName(sample.get(row).line()),
            "move the header to the top; or to skip the rows above it, use "
                + input.flag(InputOption.HEADER, "yes"));
      }
    }
    List<String> cells = contrast.cells(row);
    if (!input.isRanking() && !cells.equals(List.of("from", "to")) && contrast.recurs(row)) {
      doubt(row);
    }
    return row;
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
    List<String> cells = Contrast.studied(contrast.cells(row));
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
              && ScoreText.areScores(contrast.columnBelow(row, column));
    }
    if (cells.stream().noneMatch(ScoreText::isScore)) {
      return anyKnown
          ? wordsOverScores
              || (!contrast.recurs(row)
                  && (allKnown(names)
                      || (names.getFirst().isVertex()
                          && contrast.filled(row) == contrast.filled(sample.size() - 1))))
          : wordsOverScores && doubt(row);
    }
    // Columns are often named after years or days.
    boolean years =
        cells.stream().filter(ScoreText::isScore).allMatch(c -> c.matches("(19|20)\\d\\d"));
    boolean datesOverNumbers =
        cells.size() > 1
            && DateText.parse(cells.get(1)) != null
            && contrast.columnBelow(row, 1).stream()
                .allMatch(value -> NumberText.parse(value) != null);
    return (years || datesOverNumbers) && names.getFirst().isVertex() && doubt(row);
  }

  private boolean headsArcs(int row) throws InputException {
    List<String> cells =
        Contrast.studied(contrast.cells(row)).stream().filter(cell -> !cell.isEmpty()).toList();
    if (cells.size() < 2
        || cells.stream().anyMatch(ScoreText::isMeasurement)
        || contrast.recurs(row)) {
      return false;
    }
    List<ColumnName> names = ColumnName.of(cells);
    if (allKnown(names)
        || hasEnds(names, false)
        || differsInShape(row)
        || areLetters(row)
        || (LevelNames.find(cells).size() > 1 && !contrast.sharesShape(row))) {
      return true;
    }
    boolean words = names.stream().allMatch(name -> name.key().matches("\\p{L}{2,}"));
    boolean numbered =
        cells.stream().allMatch(cell -> cell.matches("(?i)(node|vertex|id)_?[12ab]"));
    boolean likely =
        (words && names.stream().anyMatch(ColumnName::isKnown))
            || numbered
            || LevelNames.areRanks(cells);
    if (!likely || contrast.sharesShape(row)) {
      return false;
    }
    if (!numbered
        && !contrast.rowsBelowMeet(row)
        && !contrast.differsInStyle(row)
        && !input.has(InputOption.COLUMNS)) {
      throw input.error(
          sample.get(row).line(),
          "cannot tell whether %s is the header".formatted(Wording.quote(String.join(", ", cells))),
          "say so with " + input.flags(InputOption.HEADER, InputOption.HEADER.choices()));
    }
    return doubt(row);
  }

  /** One letter each, as in {@code u,v}, above names that are all longer and that meet. */
  private boolean areLetters(int row) {
    return contrast.cells(row).stream().allMatch(cell -> cell.matches("[a-zA-Z]"))
        && contrast.cellsBelow(row).stream().allMatch(cell -> cell.length() > 1)
        && contrast.rowsBelowMeet(row)
        && doubt(row);
  }

  private static boolean allKnown(List<ColumnName> names) {
    return names.stream().allMatch(name -> name.key().isEmpty() || name.isKnown());
  }

  /** Words above a column of numbers, or above two columns whose every value has digits. */
  private boolean differsInShape(int row) {
    List<String> cells = Contrast.studied(contrast.cells(row));
    boolean anyKnown = ColumnName.of(cells).stream().anyMatch(ColumnName::isKnown);
    int withDigits = 0;
    for (int column = 0; column < cells.size(); column++) {
      List<String> values =
          contrast.columnBelow(row, column).stream()
              .filter(value -> !ScoreText.isMissing(value))
              .toList();
      if (values.isEmpty() || cells.get(column).isEmpty()) {
        continue;
      }
      boolean numbers = values.stream().allMatch(ScoreText::isMeasurement);
      if (numbers && (column > 1 || withDigits > 0 || (values.size() > 2 && anyKnown))) {
        return true;
      }
      boolean digits =
          !ScoreText.hasDigit(cells.get(column)) && values.stream().allMatch(ScoreText::hasDigit);
      withDigits += numbers || digits ? 1 : 0;
    }
    return withDigits > 1 && doubt(row);
  }

  /** Warns that a row is taken for the header, and returns true. */
  private boolean doubt(int row) {
    if (!input.has(InputOption.HEADER) && !input.has(InputOption.COLUMNS)) {
      input.warn(
          sample.get(row).line(),
          "took %s for the header".formatted(Wording.quote(String.join(", ", contrast.cells(row)))),
          "settle it with %s, or %s if this row is data"
              .formatted(
                  input.flag(InputOption.HEADER, "yes"), input.flag(InputOption.HEADER, "no")));
    }
    return true;
  }
}
