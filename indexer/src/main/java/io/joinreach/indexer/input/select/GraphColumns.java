package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.LevelNames;
import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice.Arcs;
import io.joinreach.indexer.input.select.Choice.Basis;
import io.joinreach.indexer.input.select.Choice.OfRelation;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.value.PathText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the columns that hold a graph. It takes the user's word, then what the source declares,
 * then the header as far as the values bear it out, then the values alone.
 */
public final class GraphColumns {
  private static final int MAX_SUGGESTIONS = 4;

  private final Evidence evidence;
  private final Table table;
  private final Input input;

  /** The pairs that the evidence leaves to choose from. */
  private List<Arcs> candidates = List.of();

  private GraphColumns(Table table, Filter filter, Input input) {
    this.evidence = new Evidence(table, filter);
    this.table = table;
    this.input = input;
  }

  public static OfRelation choose(Table table, Filter filter, Input input) throws IOException {
    GraphColumns columns = new GraphColumns(table, filter, input);
    OfRelation given = columns.given();
    if (given != null) {
      return given;
    }
    OfRelation guess = columns.guess();
    if (columns.mayLearnMore(guess)) {
      table.lookFurther();
      columns = new GraphColumns(table, filter, input);
      guess = columns.guess();
    }
    if (guess == null) {
      throw columns.doubt();
    }
    return guess;
  }

  public static InputException notTwo(Input input) {
    return input.error(
        0, "a graph needs two different columns", "name them as " + input.columnsFlag());
  }

  private @Nullable OfRelation given() throws InputException {
    List<Integer> given = new ArrayList<>();
    for (String reference : input.items(InputOption.COLUMNS)) {
      given.add(table.column(reference));
    }
    if (Set.copyOf(given).size() < given.size()) {
      throw notTwo(input);
    }
    String shape = input.option(InputOption.SHAPE);
    if (shape == null) {
      shape =
          given.size() > 2
              ? "levels"
              : given.size() == 1 ? table.source().isNested() ? "nested" : "one" : "arcs";
    }
    return switch (shape) {
      case "paths" -> new PathColumns(evidence, input).given();
      case "levels" -> new Choice.LevelColumns(given.isEmpty() ? allLevels() : given);
      case "nested" -> NestedColumns.choose(evidence, given, input);
      case "one" -> onlyPaths(given.getFirst());
      default -> {
        if (!given.isEmpty() && given.size() != 2) {
          throw notTwo(input);
        }
        yield given.isEmpty() ? declared() : new Arcs(given.get(0), given.get(1), Basis.GIVEN);
      }
    };
  }

  private OfRelation onlyPaths(int column) throws InputException {
    if (PathText.dividing(table.values(column)) == null) {
      throw notTwo(input);
    }
    return new PathColumns(evidence, input).given();
  }

  private List<Integer> allLevels() {
    List<Integer> named = LevelNames.find(table.header());
    return named.size() > 1
        ? named
        : Evidence.prefer(
            evidence.columns(), column -> evidence.column(column).nature == Column.Nature.TEXT);
  }

  private @Nullable Arcs declared() throws InputException {
    Neo4jColumn start = Neo4jColumn.find(table.header(), "START_ID");
    Neo4jColumn end = Neo4jColumn.find(table.header(), "END_ID");
    if (start != null && end != null) {
      return new Arcs(start.index(), end.index(), Basis.DECLARED);
    }
    candidates = ForeignKeys.find(evidence, input);
    if (candidates.size() > 1) {
      throw doubt();
    }
    return candidates.isEmpty() ? null : candidates.getFirst();
  }

  private @Nullable OfRelation guess() throws InputException {
    boolean mayBeOther = !input.is(InputOption.SHAPE, "arcs");
    List<Integer> columns = evidence.columns();
    if (columns.size() == 2
        && ""
            .equals(
                evidence.name(columns.get(0)).sharedAsTail(evidence.name(columns.get(1)), true))) {
      return new Arcs(columns.get(0), columns.get(1), Basis.NAMED);
    }
    if (isMatrix()) {
      throw input.error(
          0,
          "the table looks like an adjacency matrix, which is not read",
          "write a row for each arc; if it has that, name the ends with " + input.columnsFlag());
    }
    candidates = new NamedEnds(evidence).find();
    if (table.source().isNested() && mayBeOther && !isBorneOut(candidates)) {
      return NestedColumns.choose(evidence, List.of(), input);
    }
    OfRelation other = mayBeOther && !isBorneOut(candidates) ? otherShape() : null;
    if (other != null) {
      return other;
    }
    if (!candidates.isEmpty()) {
      return candidates.size() == 1 ? candidates.getFirst() : null;
    }
    Arcs linked = columns.size() > 2 ? new LinkedEnds(evidence).find() : ofTwoColumns(columns);
    if (linked != null && !(isIdAndLabel(linked) && mayBeOther)) {
      return mayBeOther ? asLevelsIfNamesRepeat(linked) : linked;
    }
    candidates = evidence.onlyReferences();
    List<Integer> levels = LevelNames.spelledOut(table.header());
    levels = levels.size() > 1 ? levels : LevelChoice.byValues(evidence);
    return mayBeOther && evidence.references().isEmpty() && !levels.isEmpty()
        ? withoutLeaves(levels)
        : null;
  }

  /** A square of numbers that are all 0 or 1, or that has 0 along its diagonal. */
  private boolean isMatrix() {
    boolean isSquare =
        table.isWhole()
            ? table.width() == table.sample().size()
            : table.width() >= table.sample().size();
    if (table.hasHeader() || table.width() < 3 || !isSquare) {
      return false;
    }
    List<Column> columns = evidence.compared();
    return columns.stream().allMatch(column -> column.isComplete() && column.isNumeric())
        && (columns.stream().allMatch(Column::isBinary)
            || (table.width() > 3
                && columns.stream().allMatch(column -> column.cell(column.index).equals("0"))));
  }

  /** Whether some named pair is more than a column called "manager" beside another hierarchy. */
  private boolean isBorneOut(List<Arcs> pairs) {
    return pairs.stream()
        .anyMatch(pair ->
            evidence.name(pair.from()).sharedAsTail(evidence.name(pair.to()), true) != null
                || evidence.column(pair.to()).meets(evidence.column(pair.from()))
                || (!table.isWhole() && evidence.name(pair.to()).key().contains("parent")));
  }

  private @Nullable OfRelation otherShape() throws InputException {
    OfRelation paths = new PathColumns(evidence, input).find();
    List<Integer> levels = LevelNames.find(table.header());
    if (paths != null || levels.size() < 3 || !candidates.isEmpty()) {
      return paths;
    }
    boolean hasOtherArcs =
        !evidence.references().isEmpty() || new LinkedEnds(evidence).meetOutside(levels);
    return hasOtherArcs ? null : withoutLeaves(levels);
  }

  /** Products beside their categories may be meant to hang from them, or only to stand by. */
  private OfRelation withoutLeaves(List<Integer> levels) throws InputException {
    Column leaves = LevelChoice.possibleLeaves(evidence, levels);
    if (leaves == null) {
      return new Choice.LevelColumns(levels);
    }
    String named = levels.stream().map(table::reference).collect(Collectors.joining(","));
    throw input.error(
        table.headerLine(),
        "cannot tell whether %s is the lowest level".formatted(table.describe(leaves.index)),
        "if it is, use %s; if not, %s"
            .formatted(
                input.flag(InputOption.COLUMNS, named + "," + table.reference(leaves.index)),
                levels.size() > 2
                    ? input.flag(InputOption.COLUMNS, named)
                    : input.flag(InputOption.SHAPE, "levels")));
  }

  /** With a second column that is empty so far, the table starts with lone vertices. */
  private @Nullable Arcs ofTwoColumns(List<Integer> columns) {
    if (columns.size() < 2) {
      return table.width() == 2 && columns.equals(List.of(0))
          ? new Arcs(0, 1, Basis.GUESSED)
          : null;
    }
    boolean turned =
        "".equals(evidence.name(columns.get(1)).sharedAsTail(evidence.name(columns.get(0)), false))
            || (evidence.holdsLists(columns.get(0)) && !evidence.holdsLists(columns.get(1)));
    return new Arcs(columns.get(turned ? 1 : 0), columns.get(turned ? 0 : 1), Basis.GUESSED);
  }

  /** Things with their names are a list of vertices, whose arcs are elsewhere. */
  private boolean isIdAndLabel(Arcs pair) {
    return evidence.name(pair.from()).isId()
        && evidence.name(pair.to()).isLabel()
        && evidence.column(pair.to()).isKey()
        && !evidence.column(pair.to()).meets(evidence.column(pair.from()));
  }

  /** Two levels are also an edge list, unless that would make one vertex of two things. */
  private OfRelation asLevelsIfNamesRepeat(Arcs pair) {
    List<Integer> levels = LevelNames.spelledOut(table.header());
    boolean areLevels =
        Set.copyOf(levels).equals(Set.of(pair.from(), pair.to()))
            && (!evidence.column(levels.get(0)).isComplete()
                || LevelChoice.repeatNames(
                    evidence.column(levels.get(0)), evidence.column(levels.get(1))));
    return areLevels ? new Choice.LevelColumns(levels) : pair;
  }

  /** Where nulls sort first, the column that matters is empty in the first rows, or absent. */
  private boolean mayLearnMore(@Nullable OfRelation guess) {
    if (table.isWhole()
        || (guess instanceof Arcs arcs
            && arcs.basis() == Basis.NAMED
            && !table.values(arcs.to()).isEmpty())) {
      return false;
    }
    return table.source().mayGrow()
        || (table.width() > 2
            && IntStream.range(0, table.width())
                .anyMatch(column -> table.values(column).isEmpty()));
  }

  /** Suggests only pairs that the evidence speaks for, so that each gives a graph that is there. */
  private InputException doubt() {
    if (evidence.columns().size() < 2 && !(table.source().mayGrow() && !table.isWhole())) {
      return input.error(
          table.headerLine(),
          "the row is short: an arc needs two columns, and there is one: " + table.listing(),
          "separate fields by commas, semicolons, tabs, pipes or spaces; for paths, use %s; a list is for --ranking"
              .formatted(input.flag(InputOption.SHAPE, "paths")));
    }
    List<String> pairs =
        candidates.stream()
            .limit(MAX_SUGGESTIONS)
            .map(pair -> table.reference(pair.from()) + "," + table.reference(pair.to()))
            .distinct()
            .toList();
    String remedy =
        "choose them with "
            + (pairs.isEmpty() ? input.columnsFlag() : input.flags(InputOption.COLUMNS, pairs));
    if (pairs.isEmpty() && evidence.columns().size() > 2) {
      remedy += ", or levels with " + input.flag(InputOption.COLUMNS, "TOP,MIDDLE,BOTTOM");
    }
    if (!table.hasHeader() && table.source().medium() == Records.Medium.TEXT && pairs.isEmpty()) {
      remedy +=
          "; if all are neighbours of the first, use "
              + input.flag(InputOption.FORMAT, "adjacency");
    }
    return input.error(
        table.headerLine(), "cannot tell which columns hold the arcs: " + table.listing(), remedy);
  }
}
