package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.LevelNames;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table whose columns were guessed from its first ones. Reading stops at a later
 * value that could have changed the guess.
 */
public final class LateColumns implements Rows {
  private final Table table;
  private final Choice selection;
  private final Input input;
  private final int sampledWidth;
  private final BitSet cleared = new BitSet();

  /** Columns that were empty in the sample, and the same keys as those in use at another depth. */
  private final int[] watched;

  private LateColumns(Table table, Choice selection, Input input) {
    this.table = table;
    this.selection = selection;
    this.input = input;
    this.sampledWidth = table.width();
    Arrays.stream(selection.columns()).filter(column -> column >= 0).forEach(cleared::set);
    this.watched =
        IntStream.range(0, sampledWidth)
            .filter(column ->
                !cleared.get(column)
                    && (isKin(column)
                        || (isGuess() && !table.isWhole() && table.values(column).isEmpty())))
            .toArray();
  }

  /** The rows, in which no columns but those selected need be filled. */
  public static Rows of(Table table, Choice selection, Input input) throws IOException {
    LateColumns late = new LateColumns(table, selection, input);
    table.useOnly(
        Stream.of(selection.columns(), late.watched).flatMapToInt(Arrays::stream).toArray());
    return late.watched.length == 0 && !table.source().mayGrow() ? table : late;
  }

  private boolean isGuess() {
    return !input.has(InputOption.COLUMNS)
        && !(selection instanceof Choice.Arcs arcs && arcs.basis() == Choice.Basis.DECLARED);
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = table.next();
    if (row != null) {
      for (int column : watched) {
        check(row, column);
      }
      for (int column = sampledWidth; table.source().mayGrow() && column < row.size(); column++) {
        check(row, column);
      }
    }
    return row;
  }

  private void check(Row row, int column) throws InputException {
    if (row.isEmpty(column) || cleared.get(column)) {
      return;
    }
    if (isKin(column)) {
      if (row.kind(column) == Row.Kind.NESTED) {
        return;
      }
      throw input.error(
          row.line(),
          "%s has a value, so a key that is read holds a structure in some records and not in others"
              .formatted(table.describe(column)),
          "write that key one way in all records, or if the others are null, choose the columns with "
              + input.columnsFlag());
    }
    if (isGuess() && couldMatter(column, row.text(column))) {
      throw input.error(
          row.line(),
          "%s has a value, but is empty in the rows from which the columns were chosen"
              .formatted(table.describe(column)),
          "choose them with " + input.columnsFlag());
    }
    cleared.set(column);
  }

  /** Whether one is {@code parent} and the other {@code parent.id}. */
  private boolean isKin(int column) {
    String name = table.name(column);
    return table.source().mayGrow()
        && Arrays.stream(selection.columns())
            .filter(used -> used >= 0)
            .mapToObj(table::name)
            .anyMatch(used -> used.startsWith(name + ".") || name.startsWith(used + "."));
  }

  private boolean couldMatter(int column, String value) {
    ColumnName name = ColumnName.of(table.name(column));
    return switch (selection) {
      case Choice.Scores(_, int score) ->
          score == Choice.NO_COLUMN || name.key().isEmpty() || name.key().equals("score");
      case Choice.Values(_, int values) ->
          !ColumnName.of(table.name(values)).isCalled(input.spec().name());
      case Choice.Arcs(int from, int to, Choice.Basis basis) ->
          basis == Choice.Basis.NAMED
              ? name.besideParent() != null
                  && !name.qualifies()
                  && ColumnName.of(table.name(to)).besideParent() != null
                  && table.values(to).isEmpty()
              : name.key().isEmpty()
                  || name.besideParent() != null
                  || table.values(from).contains(value);
      case Choice.LevelColumns(List<Integer> levels) ->
          LevelNames.find(table.header()).size() > levels.size();
      case Choice.Paths _, Choice.Nested _ -> false;
    };
  }
}
