package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.IdText;
import io.joinreach.indexer.input.value.ListText;
import io.joinreach.indexer.input.value.NullWord;
import io.joinreach.indexer.input.value.NumberText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the sample shows of one column. Ids are compared in their {@linkplain IdText#plain plain}
 * form.
 */
final class Column {
  /** What all values have in common. */
  enum Nature {
    EMPTY,
    STRUCTURE,
    FLAG,
    DATE,
    DECIMAL,
    INTEGER,
    TEXT
  }

  /** A few values tell a nature. */
  private static final int STUDIED_VALUES = 100;

  private static final Pattern NUMBERS = Pattern.compile("\\d++(?:, ?[1-9]\\d*+)++");
  private static final Pattern FLAG = Pattern.compile("(?i)true|false|yes|no");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("(?:19|20|99)\\d\\d(?:0[1-9]|1[0-2])(?:[0-2]\\d|3[01])");

  final int index;
  final ColumnName name;
  final Nature nature;

  /** By row of the sample: its value, the items of its list, or nothing. */
  private final List<List<String>> cells = new ArrayList<>();

  private final Set<String> ids = new LinkedHashSet<>();
  private int filled;
  private boolean hasLists;

  Column(Table table, int index) {
    this.index = index;
    this.name = ColumnName.of(table.name(index));
    List<String> studied = new ArrayList<>();
    boolean structured = false;
    for (Row row : table.sample()) {
      structured |= row.kind(index) == Row.Kind.NESTED;
      List<String> items = itemsOf(row);
      if (studied.size() < STUDIED_VALUES) {
        studied.addAll(items);
      }
      cells.add(items.stream().map(IdText::plain).toList());
      ids.addAll(cells.getLast());
      filled += items.isEmpty() ? 0 : 1;
    }
    nature = structured ? Nature.STRUCTURE : natureOf(studied);
  }

  private List<String> itemsOf(Row row) {
    if (row.kind(index) == Row.Kind.LIST || row.kind(index) == Row.Kind.NESTED) {
      hasLists = true;
      return row.items(index);
    }
    String text = row.text(index);
    NullWord word = NullWord.of(text);
    if (text.isEmpty() || word == NullWord.MARK || word == NullWord.WORD) {
      return List.of();
    }
    List<String> items = ListText.inBrackets(text);
    if (items == null && name.isPlural() && NUMBERS.matcher(text).matches()) {
      items = ListText.split(text, ",");
    }
    hasLists |= items != null && items.size() != 1;
    return items != null ? items : List.of(text);
  }

  private static Nature natureOf(List<String> values) {
    if (values.isEmpty()) {
      return Nature.EMPTY;
    } else if (values.stream().allMatch(FLAG.asMatchPredicate())) {
      return Nature.FLAG;
    } else if (values.stream()
        .allMatch(
            value -> COMPACT_DATE.matcher(value).matches() || DateText.parse(value) != null)) {
      return Nature.DATE;
    } else if (values.stream().map(IdText::plain).allMatch(IdText::isInteger)) {
      return Nature.INTEGER;
    }
    return values.stream().allMatch(value -> NumberText.parse(value) != null)
        ? Nature.DECIMAL
        : Nature.TEXT;
  }

  boolean isNumeric() {
    return nature == Nature.INTEGER || nature == Nature.DECIMAL;
  }

  /** Whether its values say something about things, rather than name them. */
  boolean isMeasured() {
    return nature != Nature.EMPTY && nature != Nature.INTEGER && nature != Nature.TEXT;
  }

  int distinct() {
    return ids.size();
  }

  /** Whether every row has exactly one value. */
  boolean isComplete() {
    return filled == cells.size() && !hasLists;
  }

  /** Whether every row has a value of its own. */
  boolean isKey() {
    return isComplete() && ids.size() == cells.size();
  }

  /** Whether it says the same of every row, or gives each its own words. Neither makes arcs. */
  boolean isRemark() {
    return (ids.size() <= 1 && cells.size() > 2) || (name.isLabel() && isKey());
  }

  boolean isBinary() {
    return Set.of("0", "1").containsAll(ids);
  }

  /** Whether it only counts the rows off. */
  boolean isCounter() {
    int start = ids.contains("0") ? 0 : 1;
    return isKey()
        && IntStream.range(0, cells.size()).allMatch(row -> cell(row).equals("" + (start + row)));
  }

  /** The first value in a row of the sample, or nothing. */
  String cell(int row) {
    return cells.get(row).isEmpty() ? "" : cells.get(row).getFirst();
  }

  int rows() {
    return cells.size();
  }

  boolean has(String id) {
    return ids.contains(id);
  }

  /** How many of its distinct values the other has too, if need be as the items of a list. */
  int foundIn(Column other) {
    return (int) ids.stream().filter(id -> other.has(id) || other.hasItemsOf(id)).count();
  }

  private boolean hasItemsOf(String list) {
    return ListText.SEPARATORS.stream()
        .anyMatch(separator ->
            list.contains(separator)
                && ListText.split(list, separator).stream()
                    .map(IdText::plain)
                    .allMatch(ids::contains));
  }

  /** Whether the columns name the same things. A copy of a column does not. */
  boolean meets(Column other) {
    return (foundIn(other) > 0 || other.foundIn(this) > 0) && !cells.equals(other.cells);
  }

  /**
   * Whether it gives the rows of a key their parents: its values are the key's, some row has none,
   * and no chain of them returns. Small numbers seldom do all that by chance.
   */
  boolean refersTo(Column key) {
    if (!key.isKey() || ids.isEmpty() || filled == cells.size() || foundIn(key) < ids.size()) {
      return false;
    }
    Map<String, String> parents = new HashMap<>();
    for (int row = 0; row < cells.size(); row++) {
      parents.put(key.cell(row), cell(row));
    }
    Map<String, Integer> firstWalk = new HashMap<>();
    for (int walk = 0; walk < cells.size(); walk++) {
      String at = key.cell(walk);
      while (at != null && firstWalk.putIfAbsent(at, walk) == null) {
        at = parents.get(at);
      }
      if (at != null && firstWalk.getOrDefault(at, -1) == walk) {
        return false;
      }
    }
    return true;
  }

  static boolean anyMeet(List<Column> columns) {
    return columns.stream()
        .anyMatch(one -> columns.stream().anyMatch(other -> one != other && one.meets(other)));
  }
}
