package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.select.Filter;
import io.joinreach.indexer.input.select.GraphColumns;
import io.joinreach.indexer.input.select.LateColumns;
import io.joinreach.indexer.input.select.PropertyColumns;
import io.joinreach.indexer.input.select.RankingColumns;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import java.io.IOException;

/** Takes a table through selection to the graph, ranking or property that it was given as. */
public final class Shapes {
  private Shapes() {}

  public static Relation read(Table table, Filter filter, Names names, Input input)
      throws IOException {
    if (input.has(InputOption.RELATIONS) && Neo4jColumn.find(table.header(), "TYPE") == null) {
      throw input.error(
          table.headerLine(),
          "the table has no :TYPE column to choose relations by",
          "leave out %s, and choose records with %s"
              .formatted(
                  InputOption.RELATIONS.flag(), input.flag(InputOption.FILTER, "COLUMN=VALUE")));
    }
    Choice.OfRelation selection =
        input.isRanking()
            ? RankingColumns.choose(table, filter, input)
            : GraphColumns.choose(table, filter, input);
    Rows rows = LateColumns.of(table, selection, input);
    return switch (selection) {
      case Choice.Arcs arcs -> new ArcShape(table, arcs, input).read(rows, names);
      case Choice.Paths paths -> new PathShape(table, paths, input).read(rows, names);
      case Choice.LevelColumns levels -> new LevelShape(table, levels, input).read(rows, names);
      case Choice.Nested nested -> NestedShape.read(table, nested, rows, names, input);
      case Choice.Scores scores -> new RankingShape(table, scores, names, input).read(rows);
    };
  }

  public static Property readProperty(Table table, Filter filter, Input input) throws IOException {
    Choice.Values columns = PropertyColumns.choose(table, filter, input);
    Rows rows = LateColumns.of(table, columns, input);
    return new PropertyShape(table, columns, input).read(rows);
  }
}
