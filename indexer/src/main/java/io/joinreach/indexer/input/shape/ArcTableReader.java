package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.report.Remarks;
import io.joinreach.indexer.input.select.ArcColumns;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a graph from a table: an edge list, or children with their parents. */
public final class ArcTableReader {
  private static final Set<String> NO_PARENT =
      Set.of("null", "\\n", "none", "nil", "na", "n/a", "#n/a", "nan", "-");
  private static final int LONGEST_NO_PARENT = 4;

  private final Table table;
  private final Input input;
  private final ArcCollector arcs;
  private final int from;
  private final int to;
  private final byte[] fromPrefix;
  private final byte[] toPrefix;
  private final boolean hasParents;
  private final boolean parentsAreFloats;
  private final @Nullable Neo4jColumn type;
  private final Set<String> types;

  /** Words such as NULL in the parent column, which are names only if they have a row too. */
  private final Map<String, IntArrayList> rowsByNoParentWord = new TreeMap<>();

  private ArcTableReader(Table table, ArcCollector arcs, Input input) throws InputException {
    this.table = table;
    this.arcs = arcs;
    this.input = input;
    ArcColumns columns = ArcColumns.choose(table, input);
    from = columns.from();
    to = columns.to();
    fromPrefix = Names.encode(Neo4jColumn.prefix(table.header(), from));
    toPrefix = Names.encode(Neo4jColumn.prefix(table.header(), to));
    hasParents = ColumnName.of(table.name(to)).besideParent() != null;
    List<String> heads = table.values(to);
    parentsAreFloats =
        !heads.isEmpty()
            && heads.stream().allMatch(value -> value.endsWith(".0"))
            && table.values(from).stream().allMatch(NumberText::isDigits);
    type = Neo4jColumn.find(table.header(), "TYPE");
    types =
        input.is(InputOption.RELATIONS, "all")
            ? Set.of()
            : Set.copyOf(input.items(InputOption.RELATIONS));
    if (type == null && input.has(InputOption.RELATIONS)) {
      throw input.error(
          table.headerLine(),
          "the table has no :TYPE column to choose relations by",
          "leave out " + InputOption.RELATIONS.flag());
    }
  }

  public static ArcList read(Table table, Names names, Input input) throws IOException {
    try (ArcCollector arcs = new ArcCollector(names, input)) {
      return new ArcTableReader(table, arcs, input).read(names);
    }
  }

  private ArcList read(Names names) throws IOException {
    describe();
    table.useOnly(from, to, type == null ? -1 : type.index());
    long lastLine = 0;
    for (Row row = table.next(); row != null; row = table.next()) {
      lastLine = row.line();
      if (type == null || types.isEmpty() || types.contains(row.text(type.index()))) {
        add(row);
      }
    }
    if (arcs.size() == 0 && !types.isEmpty()) {
      throw input.error(
          0,
          "no row has a type that %s names".formatted(InputOption.RELATIONS.flag()),
          "give types as the :TYPE column spells them");
    }
    arcs.drain();
    rowsByNoParentWord.forEach((word, rows) -> settle(word, names.find(word), rows));
    ArcList graph = arcs.finish();
    Remarks.checkLastRow(lastLine, names.name(arcs.lastTail()), input);
    if (table.header().isEmpty() && !input.has(InputOption.HEADER)) {
      checkFirstRow(graph, names);
    }
    return graph;
  }

  private void settle(String word, int vertex, IntArrayList rows) {
    if (vertex >= 0 && arcs.has(vertex)) {
      rows.forEach(row -> arcs.attach(row, vertex));
    } else if (word.equalsIgnoreCase("na") || word.equalsIgnoreCase("none")) {
      input.warn(
          0,
          "took %s for no parent in %s"
              .formatted(Wording.quote(word), Wording.count(rows.size(), "row")),
          "if it is a name, put it in quotes or give it a row of its own");
    } else {
      input.note(Wording.quote(word) + " means no parent");
    }
  }

  /** Words that no other row has may be a title, or a header in terms unknown to us. */
  private void checkFirstRow(ArcList graph, Names names) {
    List<String> cells =
        Stream.of(from, to).map(table.firstRow()::text).filter(cell -> !cell.isEmpty()).toList();
    if (graph.from().length < 3
        || !cells.stream()
            .allMatch(cell ->
                cell.matches(".*\\p{L}{2}.*") && (cells.size() == 1 || !cell.matches(".*\\d.*")))) {
      return;
    }
    int tail = names.find(cells.getFirst());
    int head = names.find(cells.getLast());
    IntPredicate isInFirst = vertex -> vertex == tail || vertex == head;
    if (IntStream.range(cells.size() - 1, graph.from().length)
        .noneMatch(arc -> isInFirst.test(graph.from()[arc]) || isInFirst.test(graph.to()[arc]))) {
      input.warn(
          table.headerLine(),
          "took %s for data, though no other row has %s"
              .formatted(
                  Wording.quote(String.join(", ", cells)),
                  cells.size() == 1 ? "that name" : "either name"),
          "if it is a title, remove it; if the header, use %s; if data, %s"
              .formatted(
                  input.flag(InputOption.HEADER, "yes"), input.flag(InputOption.HEADER, "no")));
    }
  }

  private void describe() {
    input.setLayout(
        (table.header().isEmpty() ? "no header, " : "")
            + "arcs from %s to %s".formatted(table.describe(from), table.describe(to)));
    long ignored =
        table.columns().stream()
            .filter(
                column -> column != from && column != to && !ArcColumns.holdsArrows(table, column))
            .count();
    if (ignored > 0
        && table.delimiter() == ' '
        && table.header().isEmpty()
        && !input.has(InputOption.COLUMNS)) {
      input.warn(
          0,
          "read two fields of each line as an arc, and left the rest",
          "settle it with %s, or with %s if the rest are neighbours too"
              .formatted(
                  input.flag(InputOption.COLUMNS, (from + 1) + "," + (to + 1)),
                  input.flag(InputOption.FORMAT, "adjacency")));
    } else if (ignored > 0) {
      input.note(Wording.count(ignored, "other column") + " not used");
    }
    if (fromPrefix.length + toPrefix.length > 0) {
      input.note("names start with their Neo4j id space");
    }
    if (parentsAreFloats) {
      input.note("ids such as 12.0 in " + table.describe(to) + " are read as 12");
    }
  }

  private void add(Row row) throws InputException {
    table.require(row, hasParents ? from : Math.max(from, to));
    if (row.kind(from) == Row.Kind.NESTED || row.kind(from) == Row.Kind.LIST) {
      throw notNames(row, from);
    }
    if (row.kind(to) == Row.Kind.NESTED) {
      throw notNames(row, to);
    }
    if (row.isEmpty(from)) {
      addWithoutTail(row);
    } else if (row.isEmpty(to)) {
      arcs.addLone(fromPrefix, row, from);
    } else if (row.kind(to) == Row.Kind.LIST) {
      for (int at = row.start(to); at < row.end(to); at = row.itemEnd(at) + 1) {
        addArc(row, at, row.itemEnd(at));
      }
    } else if (hasParents && mayMeanNoParent(row)) {
      rowsByNoParentWord.computeIfAbsent(row.text(to), _ -> new IntArrayList()).add(arcs.size());
      arcs.addLone(fromPrefix, row, from);
    } else {
      boolean isFloat = parentsAreFloats && row.text(to).matches("\\d+\\.0");
      addArc(row, row.start(to), row.end(to) - (isFloat ? 2 : 0));
    }
  }

  private void addArc(Row row, int headStart, int headEnd) throws InputException {
    arcs.addEnd(row.line(), fromPrefix, row.bytes(), row.start(from), row.end(from));
    arcs.addEnd(row.line(), toPrefix, row.bytes(), headStart, headEnd);
  }

  /** Columns that the user chose may run from parent to child, where roots have no tail. */
  private void addWithoutTail(Row row) throws InputException {
    if (!input.has(InputOption.COLUMNS) || row.isEmpty(to) || row.kind(to) == Row.Kind.LIST) {
      throw input.error(
          row.line(),
          "the name in %s is empty".formatted(table.describe(from)),
          "fill it in or remove the row; if such rows are roots, confirm the columns with "
              + input.flag(InputOption.COLUMNS, table.reference(from) + "," + table.reference(to)));
    }
    arcs.addLone(toPrefix, row, to);
  }

  private boolean mayMeanNoParent(Row row) {
    return row.kind(to) == Row.Kind.BARE
        && row.end(to) - row.start(to) <= LONGEST_NO_PARENT
        && NO_PARENT.contains(row.text(to).toLowerCase(Locale.ROOT));
  }

  private InputException notNames(Row row, int column) {
    return input.error(
        row.line(),
        "%s holds a structure where a name is needed".formatted(table.describe(column)),
        "choose other columns with " + input.columnsFlag());
  }
}
