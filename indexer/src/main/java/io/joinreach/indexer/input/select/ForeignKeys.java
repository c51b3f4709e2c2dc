package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice.Arcs;
import io.joinreach.indexer.input.select.Choice.Basis;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The arcs that a table declares by referring to itself. They run from a row to the one it refers
 * to.
 */
final class ForeignKeys {
  private ForeignKeys() {}

  /** None, the one that is meant, or several between which only the user can choose. */
  static List<Arcs> find(Evidence evidence, Input input) throws InputException {
    Table table = evidence.table();
    List<Arcs> pairs = new ArrayList<>();
    for (Records.SelfReference key : table.source().selfReferences()) {
      Arcs pair = pairOf(key, evidence, input);
      if (pair != null) {
        pairs.add(pair);
      }
    }
    Predicate<Arcs> isParent = pair -> evidence.name(pair.to()).besideParent() != null;
    if (pairs.isEmpty() || pairs.stream().anyMatch(isParent)) {
      return pairs.stream().filter(isParent).toList();
    }
    // The key may be created_by, beside a parent_id that was never declared.
    for (Arcs named : new NamedEnds(evidence).find()) {
      if (evidence.column(named.to()).meets(evidence.column(named.from()))
          && pairs.stream().noneMatch(pair -> pair.to() == named.to())) {
        pairs.add(named);
      }
    }
    return pairs;
  }

  /** A key of several columns is one pair only if a filter fixes the rest, as it would a tenant. */
  private static @Nullable Arcs pairOf(Records.SelfReference key, Evidence evidence, Input input)
      throws InputException {
    List<Arcs> free = new ArrayList<>();
    String shared = "COLUMN";
    for (int i = 0; i < key.from().size(); i++) {
      int id = ColumnName.indexOf(evidence.table().header(), key.to().get(i));
      int parent = ColumnName.indexOf(evidence.table().header(), key.from().get(i));
      if (id < 0 || parent < 0) {
        return null;
      }
      if (id != parent || !evidence.filter().fixesToOne(id)) {
        free.add(new Arcs(id, parent, Basis.DECLARED));
        shared = id == parent ? evidence.table().reference(id) : shared;
      }
    }
    if (free.size() > 1) {
      throw input.error(
          0,
          "the table's foreign key has several columns, and a vertex has one name: "
              + Wording.list(key.from()),
          "keep one part of the table with %s, or join the columns in a query with %s"
              .formatted(
                  input.flag(InputOption.FILTER, shared + "=VALUE"),
                  input.flag(InputOption.SQL, "QUERY")));
    }
    return free.isEmpty() || free.getFirst().from() == free.getFirst().to()
        ? null
        : free.getFirst();
  }
}
