package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.report.Remarks;
import io.joinreach.indexer.input.score.Levels;
import io.joinreach.indexer.input.score.ScoreColumn;
import io.joinreach.indexer.input.select.RankingColumns;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;

/** Reads a ranking from a table of names and scores, or from a list. */
public final class RankingReader {
  private final Table table;
  private final Names names;
  private final Input input;
  private final RankingColumns columns;
  private final boolean isList;
  private final ScoreColumn scores;
  private final LineNumbers lines = new LineNumbers();

  private RankingReader(Table table, Names names, Input input) throws InputException {
    this.table = table;
    this.names = names;
    this.input = input;
    columns = RankingColumns.choose(table, input);
    isList = columns.score() == RankingColumns.ROW_ORDER;
    if (isList) {
      input.refuse("a list without scores", InputOption.DATE_ORDER, InputOption.DECIMAL_MARK);
    }
    scores = new ScoreColumn(table.delimiter(), input);
  }

  public static Ranking read(Table table, Names names, Input input) throws IOException {
    return new RankingReader(table, names, input).read();
  }

  private Ranking read() throws IOException {
    String vertex = table.describe(columns.vertex());
    input.setLayout(
        (table.header().isEmpty() ? "no header, " : "")
            + (isList
                ? (table.header().isEmpty() && table.width() == 1 ? "names" : vertex)
                    + " from first to last"
                : vertex + " ranked by " + table.describe(columns.score())));
    int[] vertexByRow = readRows();
    Levels byRow = isList ? Levels.ofList(vertexByRow.length) : scores.levels();
    if (input.spec().reverse()) {
      byRow = byRow.reversed();
    }
    int[] levels = byVertex(vertexByRow, byRow.byRow());
    if (!isList) {
      Remarks.checkLastRow(
          lines.of(vertexByRow.length - 1), names.name(vertexByRow[vertexByRow.length - 1]), input);
    }
    return new Ranking(input.spec().name(), levels, byRow.scores());
  }

  private int[] readRows() throws IOException {
    int vertex = columns.vertex();
    table.useOnly(vertex, columns.score());
    byte[] prefix = Names.encode(Neo4jColumn.prefix(table.header(), vertex));
    try (NameQueue queue = new NameQueue(names, input)) {
      for (Row row = table.next(); row != null; row = table.next()) {
        table.require(row, Math.max(vertex, columns.score()));
        if (row.isEmpty(vertex)
            || row.kind(vertex) == Row.Kind.LIST
            || row.kind(vertex) == Row.Kind.NESTED) {
          throw input.error(
              row.line(),
              "%s holds no name".formatted(table.describe(vertex)),
              "fill it in or remove the row, or choose other columns with " + input.columnsFlag());
        }
        lines.add(queue.size(), row.line());
        queue.add(row.line(), prefix, row.bytes(), row.start(vertex), row.end(vertex));
        if (!isList) {
          scores.add(row, columns.score());
        }
      }
      return queue.finish();
    }
  }

  private int[] byVertex(int[] vertexByRow, int[] levelByRow) throws InputException {
    int[] levels = new int[names.size()];
    Arrays.fill(levels, Levels.UNRANKED);
    for (int row = 0; row < vertexByRow.length; row++) {
      int vertex = vertexByRow[row];
      if (levels[vertex] == Levels.UNRANKED) {
        levels[vertex] = levelByRow[row];
      } else if (levelByRow[row] != Levels.UNRANKED && levelByRow[row] != levels[vertex]) {
        int first = 0;
        while (vertexByRow[first] != vertex || levelByRow[first] == Levels.UNRANKED) {
          first++;
        }
        throw twice(names.name(vertex), lines.of(first), lines.of(row));
      }
    }
    return levels;
  }

  private InputException twice(String name, long firstLine, long line) {
    return input.error(
        line,
        "%s has two %s: here and on line %d"
            .formatted(Wording.quote(name), isList ? "places in the list" : "scores", firstLine),
        "keep one row for each vertex"
            + (table.delimiter() == ' '
                ? "; if each line is just a name, use " + input.flag(InputOption.FORMAT, "list")
                : ""));
  }

  /** The line of each row, stored only where it is not the one after the last. */
  private static final class LineNumbers {
    private final IntArrayList rows = new IntArrayList();
    private final LongArrayList offsets = new LongArrayList();
    private long offset = Long.MIN_VALUE;

    void add(int row, long line) {
      if (line - row != offset) {
        offset = line - row;
        rows.add(row);
        offsets.add(offset);
      }
    }

    long of(int row) {
      int found = Arrays.binarySearch(rows.elements(), 0, rows.size(), row);
      return row + offsets.getLong(found >= 0 ? found : -found - 2);
    }
  }
}
