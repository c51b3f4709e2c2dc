package io.joinreach.indexer.input.select;

import static java.util.Objects.requireNonNull;

import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.select.Choice.Arcs;
import io.joinreach.indexer.input.select.Choice.Basis;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The pairs of columns that a header calls the ends of arcs, as far as their values bear it out.
 */
final class NamedEnds {
  private final Evidence evidence;

  NamedEnds(Evidence evidence) {
    this.evidence = evidence;
  }

  /** None, the one that is meant, or several between which only the user can choose. */
  List<Arcs> find() {
    List<Arcs> ends = tailsAndHeads();
    Set<Integer> taken =
        ends.stream()
            .flatMap(pair -> Stream.of(pair.from(), pair.to()))
            .collect(Collectors.toSet());
    List<Arcs> parents = childrenAndParents(taken);
    List<Arcs> proven = parents.stream().filter(this::isProven).toList();
    if (ends.isEmpty()) {
      return parents;
    }
    if (proven.isEmpty()) {
      return ends;
    }
    List<Arcs> rivals = ends.stream().filter(pair -> isPlain(pair) && meet(pair)).toList();
    return Stream.concat(proven.stream(), rivals.stream()).toList();
  }

  /** Of several pairs, such as source_id and source_name, the bare one wins, and then the ids. */
  private List<Arcs> tailsAndHeads() {
    List<Arcs> pairs = new ArrayList<>();
    for (int from : evidence.columns()) {
      for (int to : evidence.name(from).mayBeTail() ? evidence.columns() : List.<Integer>of()) {
        Arcs pair = new Arcs(from, to, Basis.NAMED);
        if (evidence.name(from).sharedAsTail(evidence.name(to), true) != null && areNames(pair)) {
          pairs.add(pair);
        }
      }
    }
    List<Arcs> best = Evidence.prefer(pairs, pair -> shared(pair).key().isEmpty());
    best = Evidence.prefer(best, pair -> shared(pair).isId());
    best = Evidence.prefer(best, this::isPlain);
    return best.stream().filter(pair -> isPlain(pair) || !isOutdone(pair)).toList();
  }

  /** What the names of a pair have in common: "id" of source_id and target_id. */
  private ColumnName shared(Arcs pair) {
    return ColumnName.of(
        requireNonNull(evidence.name(pair.from()).sharedAsTail(evidence.name(pair.to()), true)));
  }

  private boolean isPlain(Arcs pair) {
    return shared(pair).key().isEmpty() || shared(pair).isVertex();
  }

  /**
   * Dates, prices and counts run from and to as well, and a pointer to one child is not the child.
   */
  private boolean areNames(Arcs pair) {
    Column tail = evidence.column(pair.from());
    Column head = evidence.column(pair.to());
    if (tail.name.qualifies()
        || (head.name.besideParent() != null && !tail.isComplete() && hasKeyFor(head))) {
      return false;
    }
    boolean measured = tail.isMeasured() && tail.nature != Column.Nature.STRUCTURE;
    return !measured
        || (isPlain(pair)
            && evidence.compared().stream()
                    .filter(other -> !other.isMeasured() && !evidence.isQuantity(other))
                    .count()
                < 2);
  }

  private boolean hasKeyFor(Column parent) {
    return evidence.compared().stream()
        .anyMatch(key -> key != parent && key.isKey() && parent.foundIn(key) > 0);
  }

  /**
   * A pair such as port_from and port_to gives way to two other columns that name the same things.
   */
  private boolean isOutdone(Arcs pair) {
    Column tail = evidence.column(pair.from());
    List<Column> others =
        evidence.compared().stream()
            .filter(other ->
                other.index != pair.from()
                    && other.index != pair.to()
                    && !other.isMeasured()
                    && !evidence.isQuantity(other))
            .filter(other ->
                other.nature == Column.Nature.TEXT ? tail.isNumeric() || !meet(pair) : !meet(pair))
            .toList();
    return Column.anyMeet(others);
  }

  private boolean meet(Arcs pair) {
    return evidence.column(pair.from()).meets(evidence.column(pair.to()));
  }

  /** Whether parents have rows of their own. */
  private boolean isProven(Arcs pair) {
    return evidence.column(pair.from()).isKey() && meet(pair);
  }

  private List<Arcs> childrenAndParents(Set<Integer> taken) {
    List<Arcs> pairs = new ArrayList<>();
    for (int parent : evidence.columns()) {
      if (!taken.contains(parent) && holdsParents(parent)) {
        childrenOf(evidence.column(parent))
            .forEach(child -> pairs.add(new Arcs(child.index, parent, Basis.NAMED)));
      }
    }
    pairs.removeIf(pair ->
        evidence.column(pair.to()).isMeasured()
            && !meet(pair)
            && evidence.column(pair.to()).nature != Column.Nature.STRUCTURE);
    List<Arcs> best = Evidence.prefer(pairs, pair -> meet(pair) || mayMeetLater(pair));
    best = Evidence.prefer(best, this::namesItsChild);
    // As parent_id and parent_name do, two parents with a child column each may say the same.
    boolean oneChild = best.stream().map(Arcs::from).distinct().count() == 1;
    boolean oneChildEach = best.stream().map(Arcs::to).distinct().count() == best.size();
    if (oneChildEach && (!oneChild || !best.stream().allMatch(this::meet))) {
      best = Evidence.prefer(best, pair -> evidence.name(pair.from()).endsInId());
      best = Evidence.prefer(best, pair -> rest(evidence.column(pair.to())).isId());
    }
    return best.size() == 1 && !meet(best.getFirst()) ? withReferences(best.getFirst()) : best;
  }

  /** A column such as parent_index does, if there is an index for it to point into. */
  private boolean holdsParents(int column) {
    String rest = evidence.name(column).besideParent();
    return rest != null
        && (!evidence.name(column).qualifies()
            || evidence.compared().stream()
                .anyMatch(key ->
                    Set.of(rest, rest + "id").contains(key.name.key())
                        && key.isKey()
                        && key.meets(evidence.column(column))));
  }

  /** The first rows of a large table need not hold the parents of any of them. */
  private boolean mayMeetLater(Arcs pair) {
    Column parent = evidence.column(pair.to());
    return !evidence.table().isWhole()
        && (parent.nature == Column.Nature.EMPTY
            || (rest(parent).isId() && parent.nature == evidence.column(pair.from()).nature));
  }

  /** Parents that name nothing in the table are no match for a column that does. */
  private List<Arcs> withReferences(Arcs pair) {
    return Stream.concat(evidence.references().stream(), Stream.of(pair)).toList();
  }

  /** True of parent and parent_id, and not of grandparent_id or old_parent. */
  private boolean namesItsChild(Arcs pair) {
    ColumnName rest = rest(evidence.column(pair.to()));
    return rest.key().isEmpty()
        || rest.isVertex()
        || evidence.name(pair.from()).key().endsWith(rest.key());
  }

  private static ColumnName rest(Column parent) {
    return ColumnName.of(requireNonNull(parent.name.besideParent()));
  }

  /**
   * A table of arcs may number its rows. Then no row is a root, and another column has the
   * children.
   */
  private static List<Column> besideSurrogate(Column id, Column parent, List<Column> all) {
    if (!id.isCounter() || !parent.isComplete() || parent.has("0") || parent.has("-1")) {
      return List.of();
    }
    return all.stream()
        .filter(other ->
            other != id
                && other.name.isVertex()
                && other.nature == parent.nature
                && other.meets(parent))
        .toList();
  }

  /** The child's column is the one in which the parents turn up. */
  private List<Column> childrenOf(Column parent) {
    String rest = rest(parent).key();
    List<Column> all =
        evidence.columns().stream()
            .filter(column -> evidence.name(column).besideParent() == null)
            .limit(20L * Evidence.MAX_COMPARED)
            .map(evidence::column)
            .toList();
    all =
        Evidence.prefer(
            all,
            child ->
                (!evidence.isQuantity(child) || child.name.key().equals(rest))
                    && child.nature != Column.Nature.STRUCTURE);
    all =
        Evidence.prefer(
            all, child -> child.isComplete() || child.name.isId() || child.name.key().equals(rest));
    List<Column> named =
        Evidence.prefer(all, child -> !rest.isEmpty() && child.name.key().equals(rest));
    named = Evidence.prefer(named, child -> child.name.key().startsWith("child"));
    named = Evidence.prefer(named, child -> child.name.isId());
    named = Evidence.prefer(named, child -> !rest.isEmpty() && child.name.key().endsWith(rest));
    named = Evidence.prefer(named, child -> child.name.endsInId());
    named = Evidence.prefer(named, child -> !child.name.isAttribute());
    int most = all.stream().mapToInt(parent::foundIn).max().orElse(0);
    List<Column> holding = all.stream().filter(child -> parent.foundIn(child) == most).toList();
    List<Column> both = named.stream().filter(holding::contains).toList();
    if (!both.isEmpty()) {
      both =
          Evidence.prefer(
              Evidence.prefer(both, child -> child.nature == parent.nature), Column::isKey);
      List<Column> others = besideSurrogate(both.getFirst(), parent, all);
      if (!others.isEmpty()) {
        return Stream.concat(others.stream(), both.stream()).toList();
      }
      boolean isSure = both.getFirst().isKey() || both.getFirst().name.key().equals(rest);
      return isSure
          ? both
          : Stream.concat(holding.stream().filter(parent::refersTo), both.stream()).toList();
    }
    holding =
        Evidence.prefer(Evidence.prefer(holding, Column::isKey), child -> child.name.endsInId());
    boolean mayBeChance =
        parent.nature == Column.Nature.INTEGER
            && named.size() == 1
            && named.getFirst().nature == parent.nature;
    if (!mayBeChance || (evidence.table().isWhole() && parent.foundIn(named.getFirst()) == 0)) {
      return holding;
    }
    // Numbers that only count the first rows off hold more of their parents than the ids do.
    boolean isRival = evidence.table().isWhole() && holding.getFirst().isKey();
    return isRival ? Stream.concat(holding.stream(), named.stream()).toList() : named;
  }
}
