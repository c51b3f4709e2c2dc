package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.score.ScoreColumn;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the header among the first rows of a table, if it has one.
 *
 * <p>A header taken for data adds a false arc, and data taken for a header loses a true one. So a
 * choice that rests on less than plain evidence comes with a warning.
 */
public final class Header {
  static final int NONE = -1;

  /** How far down a header is looked for. */
  public static final int MAX_TITLE_ROWS = 20;

  private static final int MAX_STUDIED_COLUMNS = 100;
  private static final Set<String> LIST_HEADERS = Set.of("vertex", "vertices", "name", "id");

  private final List<Row> sample;
  private final Input input;

  private Header(List<Row> sample, Input input) {
    this.sample = sample;
    this.input = input;
  }

  /** The header's index in the sample, or {@link #NONE}. Rows above it are titles. */
  static int find(List<Row> sample, Input input) {
    return input.is(InputOption.HEADER, "no") ? NONE : new Header(sample, input).find();
  }

  /** Whether these cells are a header whatever lies below them. */
  public static boolean isUnmistakable(List<String> cells, Input input) {
    List<String> wanted = input.items(InputOption.COLUMNS);
    if (!wanted.stream().allMatch(NumberText::isDigits)
        && wanted.stream()
            .allMatch(name -> NumberText.isDigits(name) || Table.indexOf(cells, name) >= 0)) {
      return true;
    }
    List<ColumnName> names = ColumnName.of(studied(cells));
    if (input.isRanking()) {
      return cells.stream().noneMatch(ScoreColumn::isScore)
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

  private int find() {
    int reach = Math.min(sample.size(), MAX_TITLE_ROWS);
    for (int row = 0; row < reach; row++) {
      if (isUnmistakable(cells(row), input)) {
        if (onlyTitlesAbove(row)) {
          return unmistakable(row);
        }
        input.warn(
            sample.get(row).line(),
            "this row looks like a header, but was read as data since rows above it are",
            "if it is the header, remove the rows above it");
        break;
      }
    }
    int first = IntStream.range(0, reach).filter(row -> filled(row) > 1).findFirst().orElse(0);
    if (!onlyTitlesAbove(first)) {
      first = 0;
    }
    if (input.is(InputOption.HEADER, "yes")) {
      return first;
    }
    if (sample.stream().allMatch(row -> row.filledSize() == 1)) {
      return headsAList() ? 0 : NONE;
    }
    return (input.isRanking() ? headsScores(first) : headsArcs(first)) ? first : NONE;
  }

  private int unmistakable(int row) {
    for (int title = 0; title < row && !isSetOff(row); title++) {
      if (filled(title) == filled(row)) {
        input.warn(
            sample.get(title).line(),
            "skipped this row as a title, since the header is on line " + sample.get(row).line(),
            "if it is data, move the header to the top");
        break;
      }
    }
    List<String> cells = cells(row);
    if (!input.isRanking() && !cells.equals(List.of("from", "to")) && recurs(row)) {
      doubt(row);
    }
    return row;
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
          .anyMatch(cell -> below.contains(cell) && !ScoreColumn.isScore(cell))) {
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
    boolean header = name.isKnown() && input.hasTableExtension();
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
          !ScoreColumn.isMissing(cell)
              && Character.isLetter(cell.codePointAt(0))
              && !ScoreColumn.isScore(cell)
              && !ScoreColumn.isInfinite(cell)
              && ScoreColumn.areScores(columnBelow(row, column));
    }
    if (cells.stream().noneMatch(ScoreColumn::isScore)) {
      return anyKnown
          ? wordsOverScores || (!recurs(row) && allKnown(names))
          : wordsOverScores && doubt(row);
    }
    // Columns are often named after years.
    boolean years =
        cells.stream().filter(ScoreColumn::isScore).allMatch(c -> c.matches("(19|20)\\d\\d"));
    return years && names.getFirst().isVertex() && doubt(row);
  }

  private boolean headsArcs(int row) {
    List<String> cells = studied(cells(row)).stream().filter(cell -> !cell.isEmpty()).toList();
    if (cells.size() < 2 || cells.stream().anyMatch(ScoreColumn::isScore) || recurs(row)) {
      return false;
    }
    List<ColumnName> names = ColumnName.of(cells);
    if (allKnown(names) || hasEnds(names, false) || differsInShape(row)) {
      return true;
    }
    boolean words = names.stream().allMatch(name -> name.key().matches("\\p{L}{2,}"));
    boolean numbered =
        cells.stream().allMatch(cell -> cell.matches("(?i)(node|vertex|id)_?[12ab]"));
    boolean likely = (words && names.stream().anyMatch(ColumnName::isKnown)) || numbered;
    return likely && !sharesShape(row) && doubt(row);
  }

  private static boolean allKnown(List<ColumnName> names) {
    return names.stream().allMatch(name -> name.key().isEmpty() || name.isKnown());
  }

  /** Words above a column of numbers, or above two columns whose every value has digits. */
  private boolean differsInShape(int row) {
    List<String> cells = studied(cells(row));
    int withDigits = 0;
    for (int column = 0; column < cells.size(); column++) {
      List<String> values = columnBelow(row, column);
      if (values.isEmpty() || cells.get(column).isEmpty()) {
        continue;
      }
      boolean numbers = values.stream().allMatch(ScoreColumn::isScore);
      if (numbers && (column > 1 || withDigits > 0)) {
        return true;
      }
      boolean digits = !hasDigit(cells.get(column)) && values.stream().allMatch(Header::hasDigit);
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
      if (!below.sameAs(sample.get(row)) || !isUnmistakable(cells(row), input)) {
        cells.addAll(below.texts());
      }
    }
    cells.remove("");
    return cells;
  }

  private List<String> columnBelow(int row, int column) {
    return Table.values(sample.subList(row + 1, sample.size()), column);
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
