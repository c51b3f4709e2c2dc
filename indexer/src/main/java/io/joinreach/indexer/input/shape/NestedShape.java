package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import java.io.IOException;
import java.util.function.Predicate;

/** Records that lie inside their parents. A filter that leaves one out leaves out all inside it. */
final class NestedShape {
  private NestedShape() {}

  static ArcList read(Table table, Choice.Nested columns, Rows rows, Names names, Input input)
      throws IOException {
    input.refuse("nested records", InputOption.SEPARATOR, InputOption.IDS, InputOption.NULL);
    int first = columns.names().getFirst();
    input.setLayout(
        "arcs from a record to the one that it is in, named by " + table.describe(first));
    Tree tree = new Tree(input);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int field =
          columns.names().stream().filter(Predicate.not(row::isEmpty)).findFirst().orElse(first);
      table.requireScalar(row, field);
      if (row.isEmpty(field)) {
        throw input.error(
            row.line(),
            "the record has no name in " + table.describe(field),
            "give it one, skip such records with %s, or choose another key with %s"
                .formatted(
                    input.flag(InputOption.FILTER, table.reference(field) + "!="),
                    input.flag(InputOption.COLUMNS, "KEY")));
      }
      tree.set(row.record(), row.parentRecord(), tree.label(row.line(), row.text(field)));
    }
    return tree.finish(names, columns.isId());
  }
}
