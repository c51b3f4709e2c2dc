package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice.Arcs;
import io.joinreach.indexer.input.select.Choice.Basis;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ends of arcs by their values, in a table whose header does not name them or that has
 * none.
 */
final class LinkedEnds {
  private static final Set<String> MARKS = Set.of("->", "-->", "=>", "→", "|");

  private final Evidence evidence;
  private final Table table;

  /** The columns that could hold names. */
  private final List<Column> ends;

  LinkedEnds(Evidence evidence) {
    this.evidence = evidence;
    this.table = evidence.table();
    List<Column> named = evidence.compared().stream().filter(this::mayBeEnd).toList();
    List<Column> plain = named.stream().filter(column -> !column.isMeasured()).toList();
    boolean measuredMeet =
        named.size() > 1 && named.get(0).meets(named.get(1)) && !Column.anyMeet(plain);
    this.ends = plain.size() < 2 || measuredMeet ? named : plain;
  }

  /** Whether a column only parts the others, as in {@code a -> b} and NCBI's {@code a | b}. */
  private boolean holdsMarks(int column) {
    return MARKS.containsAll(table.values(column));
  }

  /** Words can outweigh a name such as "label" by turning up in another column. Numbers cannot. */
  private boolean mayBeEnd(Column column) {
    if (!table.hasHeader()) {
      return !holdsMarks(column.index);
    }
    if (evidence.isQuantity(column) || evidence.filter().fixes(column.index)) {
      return false;
    }
    return !column.name.isAttribute()
        || evidence.compared().stream()
            .anyMatch(other -> column.refersTo(other) || other.refersTo(column));
  }

  /** Whether two columns of words other than these name the same things. */
  boolean meetOutside(List<Integer> columns) {
    return Column.anyMeet(
        ends.stream().filter(end -> !columns.contains(end.index) && !end.isNumeric()).toList());
  }

  /** Null if the values leave doubt. */
  @Nullable Arcs find() {
    if (table.source().delimiter() == ' '
        && !table.hasHeader()
        && table.sample().getFirst().text(2).startsWith("{")) {
      return new Arcs(
          0, 1, Basis.GUESSED); // NetworkX puts a dictionary, spaces and all, after each arc.
    }
    for (Column tail : ends) {
      for (Column head : ends) {
        if ("".equals(tail.name.sharedAsTail(head.name, false))
            && (ends.size() == 2 || tail.meets(head))) {
          return arcs(tail, head);
        }
      }
    }
    if (ends.size() < 2) {
      return null;
    }
    Arcs first = firstTwo();
    return first != null ? first : onlyPairThatMeets();
  }

  private @Nullable Arcs firstTwo() {
    Column tail = ends.get(0);
    Column head = ends.get(1);
    boolean linked = tail.meets(head);
    boolean hasNames = table.hasHeader() && !ends.stream().allMatch(end -> end.name.isMadeUp());
    if (ends.size() > 2 && hasNames && (!linked || meetsByChance(head, tail))) {
      return null;
    }
    List<Column> others = ends.subList(2, ends.size());
    if (others.stream().anyMatch(other -> rivals(tail, head, other, linked))
        || (tail.isNumeric()
            && Column.anyMeet(
                others.stream()
                    .filter(other -> table.hasHeader() || !other.isNumeric())
                    .toList()))) {
      return null;
    }
    return table.hasHeader() && tail.refersTo(head) ? arcs(head, tail) : arcs(tail, head);
  }

  /**
   * Numbers beside the ids, such as floors or the bounds of nested sets, equal some row's own id by
   * chance. A root may be its own parent, but then its children name it too, and every parent has a
   * row.
   */
  private boolean meetsByChance(Column column, Column id) {
    return id.isNumeric()
        && id.isKey()
        && column.isComplete()
        && namesItsOwnRow(column, id)
        && (column.isKey() || (table.isWhole() && column.foundIn(id) < column.distinct()));
  }

  private static boolean namesItsOwnRow(Column column, Column key) {
    return IntStream.range(0, key.rows()).anyMatch(row -> column.cell(row).equals(key.cell(row)));
  }

  /** Whether a further column holds vertices too, or may. Small numbers meet by chance. */
  private boolean rivals(Column tail, Column head, Column other, boolean linked) {
    if (other.refersTo(tail) || other.refersTo(head) || (tail.refersTo(other) && !linked)) {
      return true;
    }
    boolean numbers =
        other.isNumeric()
            || other.nature == Column.Nature.DATE
            || other.nature == Column.Nature.EMPTY;
    if (numbers && !table.hasHeader() && tail.isNumeric() && head.isNumeric()) {
      return tail.isCounter()
          && !head.isKey()
          && isParentLike(other, tail)
          && !isParentLike(head, tail);
    }
    int shared = other.foundIn(tail) + other.foundIn(head);
    if (shared > 0) {
      return !linked || 3 * shared >= other.distinct();
    }
    return !linked && !numbers && !table.values(other.index).getFirst().startsWith("{");
  }

  /** As {@link Column#refersTo}, for a table in which a root has the parent 0 or -1. */
  private static boolean isParentLike(Column column, Column key) {
    return column.foundIn(key) >= column.distinct() - 1
        && (column.has("-1") || (column.has("0") && !key.has("0")))
        && !namesItsOwnRow(column, key);
  }

  /** Two columns name the same things, and no other could be an end. */
  private @Nullable Arcs onlyPairThatMeets() {
    List<Arcs> references = evidence.references();
    if (references.size() == 1) {
      Column key = evidence.column(references.getFirst().from());
      Column parent = evidence.column(references.getFirst().to());
      boolean alone =
          ends.stream()
              .filter(other -> other != key && other != parent)
              .allMatch(other ->
                  !other.meets(key)
                      && (other.isKey() || other.distinct() <= 1 || other.name.isLabel()));
      return alone ? references.getFirst() : null;
    }
    List<Column> rest =
        ends.stream()
            .filter(column -> !column.isCounter() && column.distinct() > 1 && !isLoneRemark(column))
            .toList();
    if (rest.size() != 2 || !rest.get(0).isComplete() || !rest.get(0).meets(rest.get(1))) {
      return null;
    }
    boolean alone =
        ends.stream()
            .allMatch(other -> rest.contains(other) || rest.stream().noneMatch(other::meets));
    boolean byChance = rest.get(0).isNumeric() && (rest.get(0).isKey() || !table.hasHeader());
    return alone && !byChance ? arcs(rest.get(0), rest.get(1)) : null;
  }

  private boolean isLoneRemark(Column column) {
    return column.isRemark() && ends.stream().noneMatch(column::meets);
  }

  private static Arcs arcs(Column tail, Column head) {
    return new Arcs(tail.index, head.index, Basis.GUESSED);
  }
}
