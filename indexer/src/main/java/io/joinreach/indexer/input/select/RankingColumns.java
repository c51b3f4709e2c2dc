package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice.Scores;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.value.ScoreText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Chooses the columns that hold a ranking: by the user's word, the header's, then the values. */
public final class RankingColumns {
  private static final int MAX_SUGGESTIONS = 4;

  private final Evidence evidence;
  private final Table table;
  private final Input input;

  private RankingColumns(Table table, Filter filter, Input input) {
    this.evidence = new Evidence(table, filter);
    this.table = table;
    this.input = input;
  }

  public static Scores choose(Table table, Filter filter, Input input) throws IOException {
    if (input.has(InputOption.COLUMNS)) {
      return checkOrder(given(table, input), table, input);
    }
    RankingColumns columns = new RankingColumns(table, filter, input);
    if (!table.isWhole() && columns.mayLearnMore()) {
      table.lookFurther();
      columns = new RankingColumns(table, filter, input);
    }
    return checkOrder(columns.guess(), table, input);
  }

  private static Scores given(Table table, Input input) throws InputException {
    List<String> given = input.items(InputOption.COLUMNS);
    if (given.size() > 2) {
      throw input.error(
          0, "a ranking has at most two columns", "name them as " + input.columnsFlag());
    }
    return new Scores(
        table.column(given.get(0)),
        given.size() == 1 ? Choice.NO_COLUMN : table.column(given.get(1)));
  }

  private static Scores checkOrder(Scores columns, Table table, Input input) throws InputException {
    if (columns.score() == Choice.NO_COLUMN && !table.source().isOrdered()) {
      throw input.error(
          0,
          "the rows of a table have no order to rank by",
          "choose a score with %s, or give a query that has ORDER BY with %s"
              .formatted(input.columnsFlag(), input.flag(InputOption.SQL, "QUERY")));
    }
    return columns;
  }

  /** Where nulls sort first, the scores are empty in the first rows, or absent. */
  private boolean mayLearnMore() {
    return (table.source().mayGrow() || table.width() > 1)
        && evidence.columns().reversed().stream().noneMatch(this::holdsScores);
  }

  private Scores guess() throws InputException {
    List<Integer> columns = evidence.columns();
    if (columns.size() > 2) {
      columns = Evidence.prefer(columns, column -> !evidence.filter().fixesToOne(column));
    }
    if (columns.isEmpty()) {
      throw input.empty();
    }
    if (columns.size() == 1) {
      return new Scores(columns.getFirst(), Choice.NO_COLUMN);
    }
    List<Integer> vertices = vertexCandidates(columns);
    List<Integer> scores = scoreCandidates(columns, vertices.getFirst());
    if (vertices.size() == 1 && scores.size() == 1 && !isId(scores.getFirst())) {
      return new Scores(vertices.getFirst(), scores.getFirst());
    }
    List<String> pairs = new ArrayList<>();
    for (int vertex : vertices) {
      for (int score : scoreCandidates(columns, vertex)) {
        if (holdsScores(score) && !vertices.contains(score) && !isId(score)) {
          pairs.add(table.reference(vertex) + "," + table.reference(score));
        }
      }
    }
    throw input.error(
        table.headerLine(),
        "cannot tell which columns hold the names and the scores: " + table.listing(),
        "choose them with %s, or rank by row order with %s"
            .formatted(
                pairs.isEmpty()
                    ? input.columnsFlag()
                    : input.flags(
                        InputOption.COLUMNS, pairs.stream().limit(MAX_SUGGESTIONS).toList()),
                input.flag(InputOption.COLUMNS, "VERTEX")));
  }

  private boolean isId(int column) {
    ColumnName name = evidence.name(column);
    return name.isId()
        || (name.besideParent() != null && !name.qualifies())
        || name.text().matches("(?i).*[ _.]id");
  }

  private List<Integer> scoreCandidates(List<Integer> columns, int vertex) {
    List<Integer> found = columns.stream().filter(column -> column != vertex).toList();
    found =
        Evidence.prefer(found, column -> evidence.name(column).key().equals("score") && !hasRank());
    found = Evidence.prefer(found, this::holdsScores);
    found =
        Evidence.prefer(
            found, column -> !table.hasHeader() || !evidence.name(column).key().isEmpty());
    found = Evidence.prefer(found, column -> !isId(column));
    found =
        Evidence.prefer(
            found,
            column ->
                table.name(column).chars().filter(c -> c == '.').count() < 2
                    && !evidence.holdsLists(column));
    return Evidence.prefer(
        found,
        column ->
            input.has(InputOption.SCORES)
                || ScoreText.areMeasurements(table.values(column))
                || evidence.name(column).isScore());
  }

  private List<Integer> vertexCandidates(List<Integer> columns) {
    Neo4jColumn declared = Neo4jColumn.find(table.header(), "ID");
    if (declared != null) {
      return List.of(declared.index());
    }
    List<Integer> found =
        Evidence.prefer(columns, column -> evidence.name(column).key().equals("vertex"));
    found =
        Evidence.prefer(
            found, column -> !evidence.name(column).isScore() && !evidence.holdsLists(column));
    found = Evidence.prefer(found, column -> evidence.name(column).isVertex());
    if (found.size() > 1 && columns.size() > 2 && evidence.name(found.getFirst()).isVertex()) {
      return Evidence.prefer(found, this::isDistinct);
    }
    found = Evidence.prefer(found, column -> !ScoreText.areMeasurements(table.values(column)));
    found = Evidence.prefer(found, column -> !holdsScores(column));
    if (columns.size() == 2) {
      return List.of(found.getFirst());
    }
    // Without a header, text after the name and the score is a remark.
    return !table.hasHeader() && found.getFirst().equals(columns.getFirst())
        ? List.of(found.getFirst())
        : Evidence.prefer(found, this::isDistinct);
  }

  /** Ranks and scores mostly run opposite ways, so having both is a choice for the user. */
  private boolean hasRank() {
    return evidence.columns().stream()
        .anyMatch(column -> evidence.name(column).key().startsWith("rank"));
  }

  private boolean holdsScores(int column) {
    return ScoreText.areScores(table.values(column));
  }

  private boolean isDistinct(int column) {
    List<String> values = table.values(column);
    return new HashSet<>(values).size() == values.size();
  }
}
