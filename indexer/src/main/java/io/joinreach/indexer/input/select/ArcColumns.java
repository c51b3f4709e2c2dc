package io.joinreach.indexer.input.select;

import static java.util.Objects.requireNonNull;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.score.ScoreColumn;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The two columns of a table that hold its arcs. */
public record ArcColumns(int from, int to) {
  private static final Set<String> ARROWS = Set.of("->", "-->", "=>", "→");

  /** Takes the user's word, then the header's, then the evidence of the values. */
  public static ArcColumns choose(Table table, Input input) throws InputException {
    if (input.has(InputOption.COLUMNS)) {
      return given(table, input);
    }
    Neo4jColumn start = Neo4jColumn.find(table.header(), "START_ID");
    Neo4jColumn end = Neo4jColumn.find(table.header(), "END_ID");
    if (start != null && end != null) {
      return new ArcColumns(start.index(), end.index());
    }
    List<Integer> columns = table.columns();
    if (columns.size() < 2) {
      return ofOneColumn(table, columns, input);
    }
    List<ColumnName> names = ColumnName.of(table.header());
    List<ArcColumns> candidates = namedAsEnds(names);
    if (candidates.isEmpty()) {
      candidates = childAndParent(table, names);
    }
    if (candidates.isEmpty()) {
      candidates = byValues(table, columns);
    }
    if (candidates.size() == 1) {
      return candidates.getFirst();
    }
    ArcColumns example = candidates.isEmpty() ? likeliest(table, columns) : candidates.getFirst();
    String flag = table.reference(example.from) + "," + table.reference(example.to);
    throw input.error(
        table.headerLine(),
        "cannot tell which columns hold the arcs: " + table.listing(),
        "choose them with "
            + input.flag(InputOption.COLUMNS, flag)
            + (table.header().isEmpty()
                ? ", or take all as neighbours with " + input.flag(InputOption.FORMAT, "adjacency")
                : ""));
  }

  private static ArcColumns given(Table table, Input input) throws InputException {
    List<String> given = input.items(InputOption.COLUMNS);
    if (given.size() != 2 || table.column(given.get(0)) == table.column(given.get(1))) {
      throw notTwo(input);
    }
    return new ArcColumns(table.column(given.get(0)), table.column(given.get(1)));
  }

  public static InputException notTwo(Input input) {
    return input.error(
        0, "a graph needs two different columns", "name them as " + input.columnsFlag());
  }

  /** With a second column that is empty so far, the table starts with lone vertices. */
  private static ArcColumns ofOneColumn(Table table, List<Integer> columns, Input input)
      throws InputException {
    if (table.width() == 2 && columns.equals(List.of(0))) {
      return new ArcColumns(0, 1);
    }
    throw input.error(
        table.headerLine(),
        "the row is short: an arc needs two columns, and there is one: " + table.listing(),
        "separate fields by commas, semicolons, tabs, pipes or spaces; a list is for --ranking");
  }

  /** Of several pairs, such as source_id and source_name, the bare one wins, and then the ids. */
  private static List<ArcColumns> namedAsEnds(List<ColumnName> names) {
    Map<ArcColumns, ColumnName> shared = new LinkedHashMap<>();
    for (int from = 0; from < names.size(); from++) {
      for (int to = 0; names.get(from).mayBeTail() && to < names.size(); to++) {
        String rest = names.get(from).sharedAsTail(names.get(to), true);
        if (rest != null) {
          shared.put(new ArcColumns(from, to), ColumnName.of(rest));
        }
      }
    }
    shared.values().removeIf(ColumnName::isScore);
    List<ArcColumns> bare =
        prefer(List.copyOf(shared.keySet()), c -> requireNonNull(shared.get(c)).key().isEmpty());
    return prefer(bare, c -> requireNonNull(shared.get(c)).isId());
  }

  /** The child's column is the one in which the parents turn up. */
  private static List<ArcColumns> childAndParent(Table table, List<ColumnName> names) {
    List<Integer> parents =
        IntStream.range(0, names.size())
            .filter(c -> names.get(c).besideParent() != null)
            .boxed()
            .toList();
    parents =
        prefer(parents, c -> ColumnName.of(requireNonNull(names.get(c).besideParent())).isId());
    List<ArcColumns> candidates = new ArrayList<>();
    for (int parent : parents) {
      String rest = requireNonNull(names.get(parent).besideParent());
      List<Integer> children =
          table.columns().stream().filter(c -> names.get(c).besideParent() == null).toList();
      children = prefer(children, c -> names.get(c).key().startsWith("child"));
      children = prefer(children, c -> !rest.isEmpty() && names.get(c).key().equals(rest));
      children = prefer(children, c -> !names.get(c).isAttribute());
      children = sharingMost(table, children, parent);
      children = prefer(children, c -> names.get(c).isId());
      children = prefer(children, c -> !rest.isEmpty() && names.get(c).key().endsWith(rest));
      children.forEach(child -> candidates.add(new ArcColumns(child, parent)));
    }
    return candidates;
  }

  private static List<ArcColumns> byValues(Table table, List<Integer> columns) {
    List<Integer> ends =
        columns.size() == 2 ? columns : columns.stream().filter(c -> mayBeEnd(table, c)).toList();
    for (int from : ends.subList(0, Math.min(ends.size(), 20))) {
      for (int to : ends) {
        ColumnName head = ColumnName.of(table.name(to));
        if ("".equals(ColumnName.of(table.name(from)).sharedAsTail(head, false))
            && (ends.size() == 2 || overlap(table, from, to) > 0)) {
          return List.of(new ArcColumns(from, to));
        }
      }
    }
    if (ends.size() < 2) {
      return List.of();
    }
    ArcColumns first = new ArcColumns(ends.get(0), ends.get(1));
    boolean linked = overlap(table, first.from, first.to) > 0;
    if (ends.size() > 2 && !linked && !table.header().isEmpty()) {
      return List.of();
    }
    for (int other : ends.subList(2, ends.size())) {
      if (rivals(table, first, other, linked)) {
        return List.of();
      }
    }
    return List.of(first);
  }

  /** Whether a column is the middle of rows like {@code a -> b}. */
  public static boolean holdsArrows(Table table, int column) {
    return table.name(column).isEmpty() && ARROWS.containsAll(table.values(column));
  }

  private static boolean mayBeEnd(Table table, int column) {
    return table.header().isEmpty()
        ? !holdsArrows(table, column)
        : !ColumnName.of(table.name(column)).isAttribute();
  }

  /** Whether a further column holds vertices too, or may. Small numbers meet by chance. */
  private static boolean rivals(Table table, ArcColumns first, int other, boolean linked) {
    boolean numbers = areNumbers(table, other);
    if (numbers
        && table.header().isEmpty()
        && areNumbers(table, first.from)
        && areNumbers(table, first.to)) {
      return false;
    }
    int shared = overlap(table, first.from, other) + overlap(table, first.to, other);
    if (shared > 0) {
      return !linked || 3 * shared >= new HashSet<>(table.values(other)).size();
    }
    return !linked && !numbers && !table.values(other).getFirst().startsWith("{");
  }

  private static boolean areNumbers(Table table, int column) {
    return table.values(column).stream().allMatch(ScoreColumn::isScore);
  }

  private static ArcColumns likeliest(Table table, List<Integer> columns) {
    int from = columns.getFirst();
    return new ArcColumns(
        from, sharingMost(table, columns.subList(1, columns.size()), from).getFirst());
  }

  private static List<Integer> sharingMost(Table table, List<Integer> columns, int other) {
    int most = columns.stream().mapToInt(c -> overlap(table, c, other)).max().orElse(0);
    return prefer(columns, c -> overlap(table, c, other) == most);
  }

  /** How many distinct values of the sample two columns share. */
  private static int overlap(Table table, int first, int second) {
    Set<String> shared = new HashSet<>(table.values(first));
    shared.retainAll(new HashSet<>(table.values(second)));
    return shared.size();
  }

  /** Those that pass the test, or all if none does. */
  static <T> List<T> prefer(List<T> all, Predicate<T> test) {
    List<T> passing = all.stream().filter(test).toList();
    return passing.isEmpty() ? all : passing;
  }
}
