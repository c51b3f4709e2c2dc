package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.LevelNames;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.Set;

/** Holds a guess about two columns, made from the first rows, against all of them. */
record WholeTable(Table table, Choice.Arcs columns, Ends ends, Input input) {
  void check() throws InputException {
    if (columns.basis() == Choice.Basis.GIVEN || columns.basis() == Choice.Basis.DECLARED) {
      return;
    }
    refuseOtherChild();
    refuseRepeatedLevel();
    refuseNeighbours();
  }

  private String chosen() {
    return input.flag(
        InputOption.COLUMNS, table.reference(columns.from()) + "," + table.reference(columns.to()));
  }

  /** The first rows of a large table need not show in which column the parents have their rows. */
  private void refuseOtherChild() throws InputException {
    ColumnName parent = ColumnName.of(table.name(columns.to()));
    boolean isPair = ColumnName.of(table.name(columns.from())).sharedAsTail(parent, true) != null;
    if (table.isWhole()
        || parent.besideParent() == null
        || isPair
        || 2 * ends.onlyOn(Ends.HEAD).cardinality() <= ends.on(Ends.HEAD).cardinality() + 1) {
      return;
    }
    for (int other = 0; other < table.width(); other++) {
      List<String> values = table.values(other);
      if (other != columns.from()
          && other != columns.to()
          && Set.copyOf(values).size() == table.sample().size()
          && !ColumnName.of(table.name(other)).isAttribute()
          && values.stream()
              .map(ends::find)
              .anyMatch(vertex -> vertex >= 0 && !ends.on(Ends.TAIL).get(vertex))) {
        throw input.error(
            table.headerLine(),
            "most parents are not in %s, and some are in %s"
                .formatted(table.describe(columns.from()), table.describe(other)),
            "choose the columns with %s or %s"
                .formatted(
                    input.flag(
                        InputOption.COLUMNS,
                        table.reference(other) + "," + table.reference(columns.to())),
                    chosen()));
      }
    }
  }

  /** Two levels pass for an edge list only while no name stands for two things. */
  private void refuseRepeatedLevel() throws InputException {
    List<Integer> levels =
        columns.basis() == Choice.Basis.GUESSED ? LevelNames.spelledOut(table.header()) : List.of();
    if (input.has(InputOption.SHAPE)
        || ends.on(Ends.TAIL).intersects(ends.on(Ends.HEAD))
        || !Set.copyOf(levels).equals(Set.of(columns.from(), columns.to()))) {
      return;
    }
    int lower = levels.getLast() == columns.to() ? Ends.HEAD : Ends.TAIL;
    Int2IntMap parents = new Int2IntOpenHashMap();
    for (int row = 0; row < ends.rows(); row++) {
      int child = ends.get(row, lower);
      int parent = ends.get(row, 1 - lower);
      if (child >= 0 && parents.getOrDefault(child, parent) != parent) {
        throw input.error(
            0,
            "%s stands in two places of the levels"
                .formatted(Wording.quote(ends.names().name(child))),
            "to keep those apart use %s; to make them one, %s"
                .formatted(input.flag(InputOption.SHAPE, "levels"), chosen()));
      }
      parents.put(child, parent);
    }
  }

  /**
   * Three numbers to a line are mostly an arc and its weight, but may be a vertex and two
   * neighbours.
   */
  private void refuseNeighbours() throws InputException {
    if (table.hasHeader()
        || table.source().delimiter() != ' '
        || table.width() < 3
        || columns.to() != 1) {
      return;
    }
    boolean mayBe =
        table.sample().size() > 2
            && ends.isKey(Ends.TAIL)
            && Set.copyOf(table.values(2)).size() > 1
            && table.sample().stream()
                .allMatch(row ->
                    Set.copyOf(row.texts()).size() == row.size() && ends.find(row.text(2)) >= 0);
    String remedy =
        "for an arc use %s; for neighbours, %s"
            .formatted(chosen(), input.flag(InputOption.FORMAT, "adjacency"));
    if (mayBe) {
      throw input.error(
          0,
          "cannot tell whether a line is an arc with a weight, or a vertex with its neighbours",
          remedy);
    }
    input.warn(0, "read two fields of each line as an arc, and left the rest", remedy);
  }
}
