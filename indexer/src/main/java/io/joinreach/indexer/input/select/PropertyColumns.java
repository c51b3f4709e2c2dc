package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.record.VertexCells;
import io.joinreach.indexer.input.select.Choice.Values;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the columns that hold a property. The names are where the vertices turn up, though
 * numbers may do so by chance. The values are in the only other column, or in the one that is
 * called as the property is.
 */
public final class PropertyColumns {
  private static final int MAX_SUGGESTIONS = 6;

  private final Evidence evidence;
  private final Table table;
  private final Input input;
  private final String property;
  private final List<Integer> columns;
  private final Map<Integer, List<String>> verticesByColumn = new HashMap<>();

  private PropertyColumns(Table table, Filter filter, Input input) {
    this.evidence = new Evidence(table, filter);
    this.table = table;
    this.input = input;
    this.property = input.spec().name();
    List<Integer> seen = Evidence.prefer(evidence.columns(), column -> !isBar(column));
    List<Integer> free =
        seen.stream().filter(column -> !filter.fixesToOne(column) || isOwn(column)).toList();
    this.columns = free.size() >= 2 ? free : seen;
  }

  public static Values choose(Table table, Filter filter, Input input) throws IOException {
    List<String> given = input.items(InputOption.COLUMNS);
    if (given.size() > 2) {
      throw input.error(0, "a property has two columns", "name them as " + input.columnsFlag());
    }
    PropertyColumns columns = new PropertyColumns(table, filter, input);
    if (given.size() == 2) {
      return columns.given(given.get(0), given.get(1));
    }
    if (!table.isWhole() && columns.mayLearnMore()) {
      table.lookFurther();
      columns = new PropertyColumns(table, filter, input);
    }
    return columns.guess(
        given.isEmpty() ? columns.vertexCandidates() : List.of(table.column(given.getFirst())));
  }

  /** Between bars, as in NCBI's dumps, a number may be meant to count them or not. */
  private Values given(String names, String values) throws InputException {
    Values chosen = new Values(table.column(names), table.column(values));
    int withoutBars = 2 * chosen.value();
    boolean miscounted =
        NumberText.isDigits(values)
            && isBar(1)
            && (isBar(chosen.value()) || (isOwn(withoutBars) && !isOwn(chosen.value())));
    if (miscounted && withoutBars < table.width()) {
      throw input.error(
          table.headerLine(),
          "cannot tell which column is number %s, since each bar counts as one".formatted(values),
          "for field %s between the bars, use %s"
              .formatted(
                  values, input.flag(InputOption.COLUMNS, pair(chosen.vertex(), withoutBars))));
    }
    return chosen;
  }

  private boolean mayLearnMore() {
    return (table.source().mayGrow() && columns.stream().noneMatch(this::isOwn))
        || columns.size() < 2
        || columns.stream().limit(Evidence.MAX_COMPARED).noneMatch(this::hasVertices);
  }

  private Values guess(List<Integer> vertices) throws InputException {
    if (columns.size() < 2) {
      throw input.error(
          table.headerLine(),
          "there is one column, and a property needs a name and a value: " + table.listing(),
          table.source().delimiter() == 0
              ? "give each record its value"
              : "give each row its value, or say what stands before it with "
                  + input.flag(InputOption.DELIMITER, "CHOICE"));
    }
    List<Values> pairs = new ArrayList<>();
    for (int vertex : vertices) {
      valueCandidates(vertex).forEach(value -> pairs.add(new Values(vertex, value)));
    }
    if (pairs.size() == 1) {
      return pairs.getFirst();
    }
    List<String> offers =
        pairs.stream().limit(MAX_SUGGESTIONS).map(p -> pair(p.vertex(), p.value())).toList();
    boolean mayBeOneText = table.source().delimiter() == ' ' && !table.hasHeader();
    throw input.error(
        table.headerLine(),
        "cannot tell which %s: %s"
            .formatted(
                vertices.size() == 1
                    ? "column holds the values"
                    : "columns hold the names and the values",
                table.hasHeader()
                    ? Wording.list(columns.stream().map(table::reference).toList())
                    : table.listing()),
        "choose with "
            + input.flags(InputOption.COLUMNS, offers)
            + (pairs.size() > offers.size() ? ", and so on" : "")
            + (mayBeOneText
                ? "; for all that follows the first word, use "
                    + input.flag(InputOption.COLUMNS, "1")
                : ""));
  }

  private List<Integer> valueCandidates(int vertex) {
    List<Integer> found = columns.stream().filter(column -> column != vertex).toList();
    found = Evidence.prefer(found, this::isOwn);
    found = Evidence.prefer(found, column -> evidence.name(column).suggests(property));
    return Evidence.prefer(found, column -> !isRowNumber(column));
  }

  private List<Integer> vertexCandidates() {
    Neo4jColumn declared = Neo4jColumn.find(table.header(), "ID");
    if (declared != null) {
      return List.of(declared.index());
    }
    List<Integer> possible =
        Evidence.prefer(columns, column -> !isOwn(column)).stream()
            .limit(Evidence.MAX_COMPARED)
            .toList();
    List<Integer> found = possible.stream().filter(this::hasVertices).toList();
    List<Integer> named = found.stream().filter(this::isKey).toList();
    if (!named.isEmpty()) {
      named = Evidence.prefer(named, column -> evidence.name(column).key().matches("vertex|taxid"));
      return withoutStrays(named);
    }
    List<Integer> ids =
        possible.stream()
            .filter(column -> isKey(column) && !evidence.name(column).isLabel())
            .toList();
    if (found.isEmpty()) {
      List<Integer> likely = ids.isEmpty() ? possible : ids;
      return likely.subList(0, Math.min(1, likely.size()));
    }
    found = withoutStrays(found);
    int first = found.getFirst();
    boolean hasMost = found.stream().allMatch(other -> count(other) <= count(first));
    boolean leads = first == possible.getFirst();
    if (!areNumbers(first)) {
      return hasMost && (leads || found.size() == 1) ? List.of(first) : found;
    }
    if (hasMost && leads && ids.isEmpty()) {
      return List.of(first);
    }
    List<Integer> rivals = new ArrayList<>(ids.isEmpty() ? List.of(possible.getFirst()) : ids);
    rivals.addAll(found);
    return rivals.stream().distinct().toList();
  }

  /** Drops the columns in which a few words are vertices too. */
  private List<Integer> withoutStrays(List<Integer> found) {
    int most = found.stream().mapToInt(this::count).max().orElse(0);
    return Evidence.prefer(
        found,
        column -> 2 * count(column) > most || ScoreText.areMeasurements(table.values(column)));
  }

  private List<String> vertices(int column) {
    return verticesByColumn.computeIfAbsent(
        column, _ -> VertexCells.in(table.sample(), column, input));
  }

  private int count(int column) {
    return vertices(column).size();
  }

  private boolean hasVertices(int column) {
    return count(column) > 0;
  }

  private boolean areNumbers(int column) {
    return ScoreText.areMeasurements(vertices(column));
  }

  private boolean isKey(int column) {
    return evidence.name(column).isKey();
  }

  private boolean isOwn(int column) {
    return ColumnName.of(table.name(column)).isCalled(property);
  }

  /** As R and pandas write in front of a table. */
  private boolean isRowNumber(int column) {
    return column == 0
        && table.hasHeader()
        && table.name(column).isEmpty()
        && table.values(column).stream().allMatch(NumberText::isDigits);
  }

  private boolean isBar(int column) {
    return table.name(column).isEmpty()
        && table.sample().stream().allMatch(row -> row.text(column).equals("|"));
  }

  private String pair(int vertex, int value) {
    return table.reference(vertex) + "," + table.reference(value);
  }
}
