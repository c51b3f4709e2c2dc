package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a table that could be chosen, each studied when it is first asked about. */
final class Evidence {
  /** Pairs of columns are compared only among this many. */
  static final int MAX_COMPARED = 50;

  private final Table table;
  private final Map<Integer, Column> studied = new HashMap<>();
  private final List<Integer> seen;
  private final Filter filter;

  Evidence(Table table, Filter filter) {
    this.table = table;
    this.filter = filter;
    this.seen = IntStream.range(0, table.width()).filter(this::isSeen).boxed().toList();
  }

  /** A key that is only ever null, where other records have an object under it, is not a column. */
  private boolean isSeen(int column) {
    String name = table.name(column);
    boolean hasValue =
        table.sample().stream()
            .anyMatch(row -> !row.isEmpty(column) && row.kind(column) != Row.Kind.NESTED);
    if (name.isEmpty()) {
      return hasValue || table.sample().stream().anyMatch(row -> !row.isEmpty(column));
    }
    return table.hasHeader()
        && (hasValue || table.header().stream().noneMatch(other -> other.startsWith(name + ".")));
  }

  Table table() {
    return table;
  }

  Filter filter() {
    return filter;
  }

  /** The columns that have a name, or a value in the sample. */
  List<Integer> columns() {
    return seen;
  }

  Column column(int index) {
    return studied.computeIfAbsent(index, _ -> new Column(table, index));
  }

  ColumnName name(int column) {
    return ColumnName.of(table.name(column));
  }

  /** The first columns, which are few enough to compare each with each. */
  List<Column> compared() {
    return seen.stream().limit(MAX_COMPARED).map(this::column).toList();
  }

  /** The pairs of a key and a column that {@linkplain Column#refersTo refers to} it. */
  List<Choice.Arcs> references() {
    List<Choice.Arcs> found = new ArrayList<>();
    for (Column parent : compared()) {
      List<Column> keys =
          compared().stream()
              .filter(key ->
                  key != parent && !isQuantity(parent) && !isQuantity(key) && parent.refersTo(key))
              .toList();
      prefer(keys, key -> key.name.endsInId())
          .forEach(
              key -> found.add(new Choice.Arcs(key.index, parent.index, Choice.Basis.GUESSED)));
    }
    return found;
  }

  /** The references, unless a column that is none of them might be meant instead. */
  List<Choice.Arcs> onlyReferences() {
    List<Choice.Arcs> found = references();
    Set<Integer> used =
        found.stream()
            .flatMap(pair -> Stream.of(pair.from(), pair.to()))
            .collect(Collectors.toSet());
    boolean hasRival =
        compared().stream()
            .anyMatch(other ->
                !used.contains(other.index)
                    && !other.isMeasured()
                    && !isQuantity(other)
                    && !other.isRemark());
    boolean oneKey = found.stream().map(Choice.Arcs::from).distinct().count() == 1;
    return hasRival || !oneKey ? List.of() : found;
  }

  /** Numbers under a name that says they count or measure. They meet ids only by chance. */
  boolean isQuantity(Column column) {
    return column.nature != Column.Nature.TEXT
        && table.hasHeader()
        && (column.name.isAttribute() || column.name.isMeasure() || column.name.qualifies());
  }

  /** Those that pass the test, or all if none does. */
  static <T> List<T> prefer(List<T> all, Predicate<T> test) {
    if (all.size() < 2) {
      return all;
    }
    List<T> passing = all.stream().filter(test).toList();
    return passing.isEmpty() ? all : passing;
  }

  boolean holdsLists(int column) {
    return table.sample().stream().anyMatch(row -> row.kind(column) == Row.Kind.LIST);
  }
}
