package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.value.ScoreText;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How a row of a sample, given by its index, compares with the rows above and below it. */
final class Contrast {
  private static final int MAX_STUDIED_COLUMNS = 100;

  private final List<Row> sample;

  Contrast(List<Row> sample) {
    this.sample = sample;
  }

  /**
   * Names such as V1 and V2, or 0 and 1, above values of which none is like them.
   *
   * @param isKeyed whether each row is about one vertex, so that a name is not expected again
   */
  boolean isMadeUp(int row, boolean isKeyed) {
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
          && (overIndex || isKeyed || !recurs(row));
    }
    Predicate<String> alike =
        Pattern.compile(Pattern.quote(stem) + "[ _.]?\\d+").asMatchPredicate();
    return cellsBelow(row).stream().noneMatch(alike);
  }

  /** As in word1 and word2, above names none of which ends in a small number too. */
  boolean isNumberedPair(int row) {
    return cells(row).size() > 1
        && ColumnName.arePair(cells(row).get(0), cells(row).get(1))
        && row + 1 < sample.size()
        && cellsBelow(row).stream().noneMatch(cell -> cell.matches("(?s).*\\D\\d\\d?"));
  }

  /** Whether a blank line or a comment parts a row from the one above. */
  boolean isSetOff(int row) {
    return row > 0 && sample.get(row).line() > sample.get(row - 1).line() + 1;
  }

  /** Rows that hold names found below are data, so what follows them cannot be the header. */
  boolean onlyTitlesAbove(int header) {
    Set<String> below = cellsBelow(header);
    for (int row = 0; row < header; row++) {
      if (cells(row).stream()
          .anyMatch(cell -> below.contains(cell) && !ScoreText.isMeasurement(cell))) {
        return false;
      }
    }
    return true;
  }

  /** Whether some cell is capitalised, or long, in a way that no value below it is. */
  boolean differsInStyle(int row) {
    return IntStream.range(0, studied(cells(row)).size())
        .anyMatch(column ->
            columnBelow(row, column).stream()
                .map(Contrast::style)
                .noneMatch(style(sample.get(row).text(column))::equals));
  }

  private static String style(String text) {
    if (text.length() < 3) {
      return "short";
    }
    return text.replaceAll("\\p{Lu}+", "A").replaceAll("\\p{Ll}+", "a").replaceAll("\\d+", "0");
  }

  /** If other rows share names, one that shares none stands out. */
  boolean rowsBelowMeet(int row) {
    Set<String> seen = new HashSet<>();
    return sample.subList(row + 1, sample.size()).stream()
        .flatMap(below -> Set.copyOf(below.texts()).stream())
        .anyMatch(cell -> !cell.isEmpty() && !seen.add(cell));
  }

  /** Whether the first cell is like one below it but for the digits. */
  boolean sharesShape(int row) {
    String shape = sample.get(row).text(0).replaceAll("\\d", "");
    return columnBelow(row, 0).stream().anyMatch(value -> value.startsWith(shape));
  }

  boolean recurs(int row) {
    return !Collections.disjoint(cellsBelow(row), cells(row));
  }

  /** Leaves out repeats of the row itself, which is how joined files repeat their header. */
  Set<String> cellsBelow(int row) {
    Set<String> cells = new HashSet<>();
    for (Row below : sample.subList(row + 1, sample.size())) {
      if (!below.readsAs(sample.get(row))) {
        cells.addAll(below.texts());
      }
    }
    cells.remove("");
    return cells;
  }

  List<String> columnBelow(int row, int column) {
    return FirstRows.values(sample.subList(row + 1, sample.size()), column);
  }

  List<String> cells(int row) {
    return sample.get(row).texts();
  }

  long filled(int row) {
    return cells(row).stream().filter(cell -> !cell.isEmpty()).count();
  }

  static List<String> studied(List<String> cells) {
    return cells.subList(0, Math.min(cells.size(), MAX_STUDIED_COLUMNS));
  }
}
