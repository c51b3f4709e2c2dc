package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.ArrayList;
import java.util.List;

/** Chooses what names a record that lies inside its parent. */
final class NestedColumns {
  private static final List<String> LABELS = List.of("name", "label", "title", "text");

  /** Where a map's key and a lone name in an array are put. */
  private static final List<String> STAND_INS = List.of("key", "value");

  private NestedColumns() {}

  static Choice.Nested choose(Evidence evidence, List<Integer> given, Input input)
      throws InputException {
    Table table = evidence.table();
    if (!table.source().isNested() || given.size() > 1) {
      throw input.error(
          0,
          table.source().isNested()
              ? "one column names a nested record"
              : "no record lies inside another",
          "leave out %s or %s".formatted(InputOption.SHAPE.flag(), InputOption.COLUMNS.flag()));
    }
    List<Integer> chosen = given.isEmpty() ? guess(evidence, input) : given;
    if (chosen.size() != 1) {
      throw input.error(
          0,
          "cannot tell which key names a nested record: " + table.listing(),
          "choose it with "
              + input.flags(
                  InputOption.COLUMNS,
                  chosen.isEmpty()
                      ? List.of("KEY")
                      : chosen.stream().limit(4).map(table::reference).toList()));
    }
    List<Integer> names = new ArrayList<>(chosen);
    STAND_INS.stream()
        .map(table.header()::indexOf)
        .filter(column ->
            column >= 0 && !names.contains(column) && standsIn(evidence, column, names.getFirst()))
        .forEach(names::add);
    ColumnName name = evidence.name(chosen.getFirst());
    boolean isId = (name.endsInId() && !name.key().equals("key")) || table.source().nestsMentions();
    return new Choice.Nested(
        names, input.has(InputOption.NAMES) ? input.is(InputOption.NAMES, "id") : isId);
  }

  /** A record that has nothing but its key, or is nothing but a name, is named by that. */
  private static boolean standsIn(Evidence evidence, int column, int name) {
    return evidence.table().sample().stream()
        .allMatch(row -> row.isEmpty(column) || row.isEmpty(name));
  }

  private static List<Integer> guess(Evidence evidence, Input input) {
    List<Column> all = evidence.compared();
    List<Column> ids =
        all.stream().filter(column -> column.name.isId() && column.isComplete()).toList();
    List<Column> labels =
        LABELS.stream()
            .flatMap(label -> all.stream().filter(column -> column.name.key().equals(label)))
            .toList();
    boolean byLabel = input.is(InputOption.NAMES, "label") || input.is(InputOption.NAMES, "path");
    if (!ids.isEmpty() && !(byLabel && !labels.isEmpty())) {
      return List.of(
          Evidence.prefer(ids, column -> column.name.key().equals("id")).getFirst().index);
    }
    if (!labels.isEmpty()) {
      return List.of(Evidence.prefer(labels, Column::isComplete).getFirst().index);
    }
    List<Column> whole =
        Evidence.prefer(
            all,
            column -> column.isComplete() && !column.isMeasured() && !evidence.isQuantity(column));
    whole =
        Evidence.prefer(
            whole,
            column -> column.name.endsInId() || column.name.isVertex() || column.name.isLabel());
    return whole.stream().map(column -> column.index).toList();
  }
}
