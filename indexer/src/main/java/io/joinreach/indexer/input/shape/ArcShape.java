package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.ListText;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Records that are an arc each: an edge list, or children with their parents. */
final class ArcShape {
  private final Table table;
  private final Choice.Arcs columns;
  private final Input input;
  private final int from;
  private final int to;

  /** What goes before the names of the tails, and of the heads. */
  private final byte[][] prefixes;

  private final boolean hasParents;
  private final @Nullable String separator;
  private final Blanks blanks;
  private long lastLine;

  ArcShape(Table table, Choice.Arcs columns, Input input) throws InputException {
    input.refuse("records that are arcs", InputOption.NAMES);
    this.table = table;
    this.columns = columns;
    this.input = input;
    from = columns.from();
    to = columns.to();
    prefixes =
        new byte[][] {
          Names.encode(Neo4jColumn.prefix(table.header(), from)),
          Names.encode(Neo4jColumn.prefix(table.header(), to))
        };
    hasParents = ColumnName.of(table.name(to)).besideParent() != null || isForeignKey();
    separator =
        input.is(InputOption.SEPARATOR, ListCells.NO_SEPARATOR)
            ? null
            : input.option(InputOption.SEPARATOR);
    blanks = new Blanks(table, columns, input);
  }

  private boolean isForeignKey() {
    return table.source().selfReferences().stream()
        .anyMatch(key -> key.from().contains(table.name(to)));
  }

  ArcList read(Rows rows, Names names) throws IOException {
    describe();
    Ends ends;
    try (ArcCollector arcs = new ArcCollector(names, input)) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        add(row, arcs);
      }
      ends = arcs.finish();
    }
    settle(ends);
    new StrayRows(table.source(), ends, input).refuseInArcs(table, columns, lastLine);
    new WholeTable(table, columns, ends, input).check();
    return ends.toGraph();
  }

  private void settle(Ends ends) throws InputException {
    ColumnName head = ColumnName.of(table.name(to));
    if (!input.has(InputOption.SEPARATOR)) {
      Int2ObjectMap<int[]> lists = ListCells.find(ends, head, input);
      if (!lists.isEmpty()) {
        input.note(table.describe(to) + " holds lists");
        blanks.moveRows(ends.expand(lists));
      }
    }
    Spellings spellings = new Spellings(ends, input);
    spellings.settleFloats(
        ColumnName.of(table.name(from)).endsInId() || head.endsInId(), hasParents);
    if (hasParents
        || input.is(InputOption.IDS, "loose")
        || ColumnName.of(table.name(from)).isId()) {
      spellings.settleParents(isForeignKey());
    }
    blanks.settle(ends, prefixes);
  }

  private void describe() {
    input.setLayout(
        (table.hasHeader() ? "" : "no header, ")
            + "arcs from %s to %s".formatted(table.describe(from), table.describe(to))
            + (isForeignKey() ? ", a foreign key" : ""));
    long ignored =
        IntStream.range(0, table.width())
            .filter(column -> column != from && column != to)
            .filter(column -> !table.name(column).isEmpty() || !table.values(column).isEmpty())
            .count();
    if (ignored > 0) {
      input.note(Wording.count(ignored, "other column") + " not used");
    }
    if (prefixes[Ends.TAIL].length + prefixes[Ends.HEAD].length > 0) {
      input.note("names start with their Neo4j id space");
    }
  }

  private void add(Row row, ArcCollector arcs) throws InputException {
    lastLine = row.line();
    if (separator == null
        && row.hasName(from)
        && row.hasName(to)
        && !blanks.mayDefer(row, from)
        && !blanks.mayDefer(row, to)) {
      arcs.add(prefixes[Ends.TAIL], row, from);
      arcs.add(prefixes[Ends.HEAD], row, to);
    } else {
      addUnusual(row, arcs);
    }
  }

  private void addUnusual(Row row, ArcCollector arcs) throws InputException {
    table.require(row, hasParents ? from : Math.max(from, to));
    table.requireScalar(row, from);
    if (row.isEmpty(from)) {
      requireRoot(row);
    }
    if (row.kind(to) == Row.Kind.LIST && !row.isEmpty(to)) {
      for (int at = row.start(to); at < row.end(to); at = row.itemEnd(at) + 1) {
        addEnd(row, from, arcs);
        arcs.add(prefixes[Ends.HEAD], row, at, row.itemEnd(at));
      }
      return;
    }
    if (!row.isEmpty(to)) {
      table.requireScalar(row, to);
    }
    if (!addList(row, arcs)) {
      addEnd(row, from, arcs);
      addEnd(row, to, arcs);
    }
  }

  /** Cuts up a cell now if the user says how, or if it is in brackets and too long for a name. */
  private boolean addList(Row row, ArcCollector arcs) throws InputException {
    if (row.isEmpty(to)
        || (separator == null && row.end(to) - row.start(to) <= InputLimits.NAME_BYTES)) {
      return false;
    }
    String cell = row.text(to);
    List<String> items =
        separator == null ? ListText.inBrackets(cell) : ListCells.split(cell, separator);
    if (items == null || items.equals(List.of(cell))) {
      return false;
    }
    for (String item : items.isEmpty() ? List.of("") : items) {
      addEnd(row, from, arcs);
      arcs.add(item.isEmpty() ? NameQueue.NO_PREFIX : prefixes[Ends.HEAD], row.line(), item);
    }
    return true;
  }

  private void addEnd(Row row, int field, ArcCollector arcs) throws InputException {
    if (row.isEmpty(field) || blanks.defer(row, field, arcs.size())) {
      arcs.addNone(row.line());
    } else {
      arcs.add(prefixes[arcs.size() & 1], row, field);
    }
  }

  /** Columns that the user chose may run from parent to child, where roots have no tail. */
  private void requireRoot(Row row) throws InputException {
    if (columns.basis() != Choice.Basis.GIVEN || row.isEmpty(to)) {
      String skip = input.flag(InputOption.FILTER, table.reference(from) + "!=");
      String confirm =
          input.flag(InputOption.COLUMNS, table.reference(from) + "," + table.reference(to));
      throw input.error(
          row.line(),
          "the name in %s is empty".formatted(table.describe(from)),
          "fill it in, or skip such rows with "
              + skip
              + (row.isEmpty(to)
                  ? ""
                  : "; if they are roots, confirm the columns with " + confirm));
    }
  }
}
