package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.score.Levels;
import io.joinreach.indexer.input.score.ScoreColumn;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Records that each give a vertex its score, or that list vertices from first to last. */
final class RankingShape {
  private final Table table;
  private final Names names;
  private final Input input;
  private final Choice.Scores columns;

  private final @Nullable ScoreColumn scores;
  private final LineNumbers lines = new LineNumbers();

  RankingShape(Table table, Choice.Scores columns, Names names, Input input) throws InputException {
    this.table = table;
    this.columns = columns;
    this.names = names;
    this.input = input;
    scores =
        columns.score() == Choice.NO_COLUMN ? null : new ScoreColumn(table, columns.score(), input);
    if (scores == null) {
      input.refuseScoreFlags("a list without scores");
      input.refuse("a list without scores", InputOption.NULL);
    }
  }

  Ranking read(Rows rows) throws IOException {
    String vertex = table.describe(columns.vertex());
    input.setLayout(
        (table.hasHeader() ? "" : "no header, ")
            + (scores == null
                ? (!table.hasHeader() && table.width() == 1 ? "names" : vertex)
                    + " from first to last"
                : vertex + " ranked by " + table.describe(columns.score())));
    refuseVertexAsHeader();
    int firstNew = names.size();
    Ends ends = new Ends(readRows(rows), 1, names, firstNew, input);
    new Spellings(ends, input)
        .settleFloats(ColumnName.of(table.name(columns.vertex())).endsInId(), true);
    new StrayRows(table.source(), ends, input)
        .refuseComments(table.headerLine(), table.hasHeader());
    int[] vertexByRow = ends.settled();
    refuseTotal(vertexByRow);
    Levels byRow = scores == null ? Levels.ofList(vertexByRow.length) : scores.levels();
    if (input.spec().reverse()) {
      byRow = byRow.reversed();
    }
    return new Ranking(input.spec().name(), byVertex(vertexByRow, byRow.byRow()), byRow.scores());
  }

  /**
   * A first row such as {@code ann,high} is a bad score, not a header, if another input has ann.
   */
  private void refuseVertexAsHeader() throws InputException {
    String name = table.name(columns.vertex());
    if (table.headerLine() > 0
        && !input.has(InputOption.HEADER)
        && table.header().stream().map(ColumnName::of).noneMatch(ColumnName::isKnown)
        && !input.items(InputOption.COLUMNS).contains(name)
        && !name.isEmpty()
        && names.find(name) >= 0) {
      throw input.error(
          table.headerLine(),
          "cannot tell whether this row is the header, since %s is a vertex"
              .formatted(Wording.quote(name)),
          "say so with " + input.flags(InputOption.HEADER, InputOption.HEADER.choices()));
    }
  }

  private void refuseTotal(int[] vertexByRow) throws InputException {
    int last = vertexByRow.length - 1;
    String name = names.name(vertexByRow[last]);
    if (scores == null || input.has(InputOption.COLUMNS) || !StrayRows.isTotal(name)) {
      return;
    }
    String skip =
        "skip it with "
            + input.flag(InputOption.FILTER, table.reference(columns.vertex()) + "!=" + name);
    if (scores.endsInSum()) {
      throw input.error(
          lines.of(last),
          "the last row looks like a total",
          "%s; or if it is data, confirm the columns with %s"
              .formatted(
                  skip,
                  input.flag(
                      InputOption.COLUMNS,
                      table.reference(columns.vertex()) + "," + table.reference(columns.score()))));
    }
    input.warn(
        lines.of(last),
        "read the last row as data, since it is not the sum of the others",
        "if it is a total, " + skip);
  }

  private int[] readRows(Rows rows) throws IOException {
    int vertex = columns.vertex();
    byte[] prefix = Names.encode(Neo4jColumn.prefix(table.header(), vertex));
    try (NameQueue queue = new NameQueue(names, input)) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        table.require(row, Math.max(vertex, columns.score()));
        if (!row.hasName(vertex)) {
          requireName(row, vertex);
        }
        lines.add(queue.size(), row.line());
        queue.add(row.line(), prefix, row.bytes(), row.start(vertex), row.end(vertex));
        if (scores != null) {
          scores.add(row);
        }
      }
      return queue.finish();
    }
  }

  private void requireName(Row row, int vertex) throws InputException {
    table.requireScalar(row, vertex);
    if (row.isEmpty(vertex)) {
      throw input.error(
          row.line(),
          "%s holds no name".formatted(table.describe(vertex)),
          "fill it in, skip such rows with %s, or choose other columns with %s"
              .formatted(
                  input.flag(InputOption.FILTER, table.reference(vertex) + "!="),
                  input.columnsFlag()));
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
        "%s has two %s: here and on %s"
            .formatted(
                Wording.quote(name),
                scores == null ? "places in the list" : "scores",
                input.lineName(firstLine)),
        "keep one row for each vertex"
            + (table.source().delimiter() == ' '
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
