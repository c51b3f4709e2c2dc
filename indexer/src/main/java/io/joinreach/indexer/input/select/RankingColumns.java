package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.score.ScoreColumn;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.HashSet;
import java.util.List;

/**
 * The columns of a table that hold a ranking.
 *
 * @param score or {@link #ROW_ORDER}
 */
public record RankingColumns(int vertex, int score) {
  /** There is no score: the rows are a list, first to last. */
  public static final int ROW_ORDER = -1;

  /** Takes the user's word, then the header's, then the evidence of the values. */
  public static RankingColumns choose(Table table, Input input) throws InputException {
    if (input.has(InputOption.COLUMNS)) {
      return given(table, input);
    }
    List<Integer> columns = table.columns();
    if (columns.isEmpty()) {
      throw input.empty();
    }
    if (columns.size() == 1) {
      return new RankingColumns(columns.getFirst(), ROW_ORDER);
    }
    List<Integer> vertices = vertexCandidates(table, columns);
    int vertex = vertices.getFirst();
    List<Integer> scores = columns.stream().filter(column -> column != vertex).toList();
    scores =
        ArcColumns.prefer(
            scores, column -> name(table, column).key().equals("score") && !hasRank(table));
    scores = ArcColumns.prefer(scores, column -> ScoreColumn.areScores(table.values(column)));
    scores =
        ArcColumns.prefer(
            scores, column -> table.header().isEmpty() || !name(table, column).key().isEmpty());
    if (vertices.size() == 1 && scores.size() == 1 && !name(table, scores.getFirst()).isId()) {
      return new RankingColumns(vertex, scores.getFirst());
    }
    throw input.error(
        table.headerLine(),
        "cannot tell which columns hold the names and the scores: " + table.listing(),
        "choose them with %s, or rank by row order with %s"
            .formatted(
                input.flag(
                    InputOption.COLUMNS,
                    table.reference(vertex) + "," + table.reference(scores.getLast())),
                input.flag(InputOption.COLUMNS, table.reference(vertex))));
  }

  private static RankingColumns given(Table table, Input input) throws InputException {
    List<String> given = input.items(InputOption.COLUMNS);
    if (given.size() > 2) {
      throw input.error(
          0, "a ranking has at most two columns", "name them as " + input.columnsFlag());
    }
    return new RankingColumns(
        table.column(given.get(0)), given.size() == 1 ? ROW_ORDER : table.column(given.get(1)));
  }

  private static List<Integer> vertexCandidates(Table table, List<Integer> columns) {
    Neo4jColumn declared = Neo4jColumn.find(table.header(), "ID");
    if (declared != null) {
      return List.of(declared.index());
    }
    List<Integer> found =
        ArcColumns.prefer(columns, column -> name(table, column).key().equals("vertex"));
    found = ArcColumns.prefer(found, column -> !name(table, column).isScore());
    found = ArcColumns.prefer(found, column -> name(table, column).isVertex());
    if (found.size() > 1 && columns.size() > 2 && name(table, found.getFirst()).isVertex()) {
      return ArcColumns.prefer(found, column -> isDistinct(table.values(column)));
    }
    found = ArcColumns.prefer(found, column -> !ScoreColumn.areScores(table.values(column)));
    if (columns.size() == 2) {
      return List.of(found.getFirst());
    }
    // Without a header, text after the name and the score is a remark.
    return table.header().isEmpty() && found.getFirst().equals(columns.getFirst())
        ? List.of(found.getFirst())
        : ArcColumns.prefer(found, column -> isDistinct(table.values(column)));
  }

  /** Ranks and scores mostly run opposite ways, so having both is a choice for the user. */
  private static boolean hasRank(Table table) {
    return table.columns().stream()
        .anyMatch(column -> name(table, column).key().startsWith("rank"));
  }

  private static ColumnName name(Table table, int column) {
    return ColumnName.of(table.name(column));
  }

  private static boolean isDistinct(List<String> values) {
    return new HashSet<>(values).size() == values.size();
  }
}
