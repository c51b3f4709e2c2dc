package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.value.IdText;
import io.joinreach.indexer.input.value.NullWord;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.PathText;
import io.joinreach.indexer.input.value.ScoreText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a column of paths, and the column of ids that goes with it. */
final class PathColumns {
  /** Markup, a heading of ls -R, and two paths with a colon between them. */
  private static final Pattern NO_PATH = Pattern.compile("</\\w++>|/.*:$|/[^:/]*+:[^/]*+/");

  private final Evidence evidence;
  private final Table table;
  private final Input input;

  PathColumns(Evidence evidence, Input input) {
    this.evidence = evidence;
    this.table = evidence.table();
    this.input = input;
  }

  /** The user has said that there are paths. */
  Choice.Paths given() throws InputException {
    List<String> given = input.items(InputOption.COLUMNS);
    if (given.size() > 2) {
      throw input.error(0, "paths take one or two columns", "name them as " + columnsFlags());
    }
    if (!given.isEmpty()) {
      int path = table.column(given.getLast());
      int id = given.size() == 2 ? table.column(given.getFirst()) : Choice.NO_COLUMN;
      return given(path, id);
    }
    Choice.Paths found = find();
    if (found != null) {
      return found;
    }
    List<Integer> columns =
        Evidence.prefer(evidence.columns(), column -> evidence.name(column).isPath());
    if (columns.size() > 1) {
      throw input.error(
          table.headerLine(),
          "cannot tell which column holds the paths: " + table.listing(),
          "choose it with " + columnsFlags());
    }
    return given(columns.getFirst(), Choice.NO_COLUMN);
  }

  private String columnsFlags() {
    return input.flags(InputOption.COLUMNS, List.of("PATH", "ID,PATH"));
  }

  private Choice.Paths given(int path, int id) throws InputException {
    PathText style = id == Choice.NO_COLUMN ? null : styleOfIds(path, id, true);
    if (style != null) {
      return new Choice.Paths(path, id, style, Choice.PathRole.OF_IDS);
    }
    style = styleOf(path, true);
    if (style == null) {
      throw input.error(
          table.headerLine(),
          "cannot tell what divides the paths in " + table.describe(path),
          "name it, as in " + input.flag(InputOption.SEPARATOR, "/"));
    }
    boolean isOwn = id == Choice.NO_COLUMN || evidence.column(path).isKey();
    return new Choice.Paths(
        path, id, style, isOwn ? Choice.PathRole.OF_ITSELF : Choice.PathRole.OF_FOLDER);
  }

  /**
   * Paths show themselves by having their parents among them, or else by a header or by slashes.
   */
  private @Nullable PathText styleOf(int column, boolean isSaidToBe) {
    String given = input.option(InputOption.SEPARATOR);
    if (given != null && input.is(InputOption.SHAPE, "paths")) {
      return new PathText(given);
    }
    List<String> values = table.values(column);
    if (!input.has(InputOption.SHAPE)
        && !input.has(InputOption.COLUMNS)
        && values.stream().anyMatch(NO_PATH.asPredicate())) {
      return null;
    }
    PathText closing = PathText.closing(values);
    if (closing != null) {
      return closing;
    }
    PathText dividing =
        isSaidToBe || evidence.columns().size() == 1 ? PathText.dividing(values) : null;
    return dividing != null
            && (isSaidToBe || (dividing.isTelling() && shareRoots(values, dividing)))
        ? dividing
        : null;
  }

  /** Lines such as "a > b" do not, or else their first steps are later ones elsewhere. */
  private static boolean shareRoots(List<String> paths, PathText style) {
    List<List<String>> all =
        paths.stream().map(style::steps).filter(steps -> steps.size() > 1).toList();
    Set<String> roots = all.stream().map(List::getFirst).collect(Collectors.toSet());
    return !style.separator().contains(">")
        || (roots.size() < all.size()
            && all.stream().noneMatch(steps -> roots.contains(steps.getLast())));
  }

  /**
   * The separator by which every path ends in the id of its own row, or is made of other rows' ids.
   */
  private @Nullable PathText styleOfIds(int path, int id, boolean isSaidToBe) {
    String given =
        input.is(InputOption.SHAPE, "paths") ? input.option(InputOption.SEPARATOR) : null;
    List<Row> rows = table.sample();
    for (PathText style : given == null ? PathText.usual() : List.of(new PathText(given))) {
      Predicate<Row> endsInOwn =
          row -> style.steps(row.text(path)).reversed().indexOf(row.text(id)) == 0;
      if (rows.stream().anyMatch(row -> style.isDivided(row.text(path)))
          && (rows.stream().allMatch(endsInOwn) || (isSaidToBe && areAncestors(path, id, style)))) {
        return style;
      }
    }
    return null;
  }

  /** Outline numbers such as 1.2 are made of ids by chance, but each row has its own. */
  private boolean areAncestors(int path, int id, PathText style) {
    Column ids = evidence.column(id);
    Predicate<String> isId =
        step ->
            ids.has(IdText.plain(step))
                || step.equals("0")
                || (!table.isWhole() && ids.isNumeric() && IdText.isInteger(step));
    for (Row row : table.sample()) {
      List<String> steps =
          NullWord.of(row.text(path)) == null ? style.steps(row.text(path)) : List.of();
      if (steps.contains(row.text(id)) || !steps.stream().allMatch(isId)) {
        return false;
      }
    }
    return !evidence.column(path).isKey()
        || table.values(path).stream()
            .anyMatch(root -> root.equals("0") || style.steps(root).isEmpty());
  }

  /** Null unless exactly one column is paths, and is more than the end of an arc. */
  Choice.@Nullable Paths find() throws InputException {
    List<Choice.Paths> found = new ArrayList<>();
    for (int column : evidence.columns().stream().limit(Evidence.MAX_COMPARED).toList()) {
      Choice.Paths paths = at(column);
      if (paths != null) {
        found.add(paths);
      }
    }
    List<Choice.Paths> best = Evidence.prefer(found, paths -> evidence.name(paths.path()).isPath());
    best = Evidence.prefer(best, paths -> paths.role() == Choice.PathRole.OF_IDS);
    return best.size() == 1 ? best.getFirst() : null;
  }

  private Choice.@Nullable Paths at(int index) throws InputException {
    boolean isNamed = evidence.name(index).isPath();
    if (table.sample().stream().anyMatch(row -> row.kind(index) == Row.Kind.LIST)
        || table.values(index).stream()
            .allMatch(value -> value.chars().allMatch(Character::isLetterOrDigit))) {
      return null;
    }
    Column path = evidence.column(index);
    List<Column> others = evidence.compared().stream().filter(other -> other != path).toList();
    List<Column> keys =
        others.stream().filter(other -> other.isKey() && !evidence.isQuantity(other)).toList();
    PathText closing = PathText.closing(table.values(index));
    for (Column key : Evidence.prefer(keys, key -> key.name.endsInId())) {
      PathText style = styleOfIds(index, key.index, isNamed);
      if (style != null
          && (closing == null ? isNamed : style.equals(closing) || (isNamed && !path.isKey()))) {
        return new Choice.Paths(index, key.index, style, Choice.PathRole.OF_IDS);
      }
    }
    PathText style = styleOf(index, isNamed);
    if (style == null || !(others.isEmpty() || path.isKey() || isNamed)) {
      return null;
    }
    List<Column> ends = others.stream().filter(other -> !isAboutItsRow(other)).toList();
    boolean isTree = isNamed && path.isKey() && style.equals(closing);
    boolean anyMeets =
        others.stream()
            .anyMatch(other ->
                !other.isNumeric()
                    && other.foundIn(path) * 2 > other.distinct()
                    && !other.name.isLabel());
    if (isTree && !anyMeets && ends.size() == 1) {
      refuseEdgeList(path, ends.getFirst());
    }
    boolean isEdgeList = !isTree && !ends.isEmpty() && (ends.size() == 1 || !isNamed);
    if (anyMeets || isEdgeList || (!path.isKey() && ends.isEmpty() && !keys.isEmpty())) {
      return null;
    }
    int id =
        keys.stream()
            .filter(key -> key.name.endsInId() && path.isKey())
            .mapToInt(key -> key.index)
            .findFirst()
            .orElse(Choice.NO_COLUMN);
    boolean isOwn = id == Choice.NO_COLUMN || style.equals(closing);
    return new Choice.Paths(
        index, id, style, isOwn ? Choice.PathRole.OF_ITSELF : Choice.PathRole.OF_FOLDER);
  }

  /** Folders with their owners are a hierarchy of folders, and an edge list too. */
  private void refuseEdgeList(Column path, Column other) throws InputException {
    if (other.nature == Column.Nature.TEXT && !other.isRemark() && !input.has(InputOption.SHAPE)) {
      List<Integer> ends = Stream.of(path.index, other.index).sorted().toList();
      throw input.error(
          table.headerLine(),
          "cannot tell whether arcs follow the paths in %s, or join them to %s"
              .formatted(table.describe(path.index), table.describe(other.index)),
          "choose with "
              + input.flags(
                  InputOption.COLUMNS,
                  List.of(
                      table.reference(path.index),
                      table.reference(ends.get(0)) + "," + table.reference(ends.get(1)))));
    }
  }

  /** As du prints them: no folder is smaller than something in it. */
  private boolean areSizes() {
    Map<String, String> sizes = new HashMap<>();
    table.sample().forEach(row -> sizes.put(row.text(1), row.text(0)));
    PathText style = PathText.closing(sizes.keySet());
    return style != null
        && ScoreText.areScores(table.values(0))
        && sizes.entrySet().stream()
            .allMatch(child -> {
              String parent = sizes.getOrDefault(style.parent(style.trim(child.getKey())), "");
              return !NumberText.isDigits(parent)
                  || !NumberText.isDigits(child.getValue())
                  || new BigInteger(parent).compareTo(new BigInteger(child.getValue())) >= 0;
            });
  }

  /** An id, a label or a measure. Any other column makes, beside one of paths, an edge list. */
  private boolean isAboutItsRow(Column column) {
    if (!table.hasHeader()) {
      return column.index == 0 && areSizes();
    }
    return column.name.isId()
        || column.name.isLabel()
        || column.name.isAttribute()
        || column.isMeasured()
        || (column.isKey() && column.name.endsInId())
        || evidence.isQuantity(column);
  }
}
