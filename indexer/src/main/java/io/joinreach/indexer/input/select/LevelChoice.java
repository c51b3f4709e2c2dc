package io.joinreach.indexer.input.select;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a table that has one for each level of a hierarchy. */
final class LevelChoice {
  /** A name may recur under another parent, as "Other" does, but at most one in this many. */
  private static final int STRAYS = 4;

  private LevelChoice() {}

  /**
   * Whether a name of the lower level stands under two of the upper, or under itself. One that goes
   * on as an upper level in another row shows an edge list instead.
   */
  static boolean repeatNames(Column upper, Column lower) {
    boolean underItself = false;
    for (int row = 0; row < upper.rows(); row++) {
      if (lower.cell(row).equals(upper.cell(row))) {
        underItself = true;
      } else if (upper.has(lower.cell(row))) {
        return false;
      }
    }
    return underItself || strays(upper, lower) > 0;
  }

  /** A column of words beside the levels that may be one more of them, at the bottom; or null. */
  static @Nullable Column possibleLeaves(Evidence evidence, List<Integer> levels) {
    Column last = evidence.column(levels.getLast());
    boolean pathsRepeat =
        IntStream.range(0, last.rows())
                .mapToObj(
                    row -> levels.stream().map(level -> evidence.column(level).cell(row)).toList())
                .distinct()
                .count()
            < last.rows();
    return evidence.compared().stream()
        .filter(other ->
            !levels.contains(other.index) && other.nature == Column.Nature.TEXT && other.isKey())
        .filter(other ->
            pathsRepeat
                || (other.index == last.index + 1 && last.isComplete() && other.name.isVertex()))
        .findFirst()
        .orElse(null);
  }

  /**
   * Three or more columns of words that branch out from left to right, and no other words; else
   * none.
   */
  static List<Integer> byValues(Evidence evidence) {
    List<Column> words =
        evidence.compared().stream()
            .filter(column ->
                column.nature == Column.Nature.TEXT && !evidence.filter().fixes(column.index))
            .toList();
    if (words.size() < 3 || words.getFirst().distinct() < 2 || !words.getFirst().isComplete()) {
      return List.of();
    }
    for (int level = 1; level < words.size(); level++) {
      Column upper = words.get(level - 1);
      Column lower = words.get(level);
      int shared = lower.foundIn(upper);
      if (branches(upper, lower) <= upper.distinct()
          || STRAYS * strays(upper, lower) > lower.distinct()
          || (shared > 0 && STRAYS * shared > upper.distinct())) {
        return List.of();
      }
    }
    return words.stream().map(column -> column.index).toList();
  }

  /** How many distinct pairs the columns have. */
  private static long branches(Column upper, Column lower) {
    return IntStream.range(0, upper.rows())
        .mapToObj(row -> List.of(upper.cell(row), lower.cell(row)))
        .distinct()
        .count();
  }

  /** How many names of the lower level stand under more than one of the upper. */
  private static int strays(Column upper, Column lower) {
    Map<String, String> parents = new HashMap<>();
    Set<String> strays = new HashSet<>();
    for (int row = 0; row < upper.rows(); row++) {
      String before = parents.put(lower.cell(row), upper.cell(row));
      if (before != null && !before.equals(upper.cell(row)) && !lower.cell(row).isEmpty()) {
        strays.add(lower.cell(row));
      }
    }
    return strays.size();
  }
}
