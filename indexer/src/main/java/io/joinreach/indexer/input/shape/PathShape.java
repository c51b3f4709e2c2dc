package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NullWord;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;

/**
 * Records with a path each. Arcs run from child to parent, and a parent that no record lists is a
 * vertex too, unless it only leads down to one that is listed: {@code find /srv/a} has no {@code
 * /srv}.
 */
final class PathShape {
  private static final int NONE = Names.NONE;

  /** The last line of tree, and that of du with its tab. */
  private static final Pattern SUMMARY =
      Pattern.compile("\\d++ director(?:y|ies)(?:, \\d++ files?)?|\\ttotal");

  private final Table table;
  private final Choice.Paths columns;
  private final Input input;
  private final Names paths = new Names();
  private final IntArrayList parents = new IntArrayList();
  private final BitSet listed = new BitSet();

  /** Ids, and for each the path that it has or hangs from. */
  private final Names ids = new Names();

  private final IntArrayList idsAndPaths = new IntArrayList();

  PathShape(Table table, Choice.Paths columns, Input input) throws InputException {
    input.refuse("paths", InputOption.NAMES, InputOption.IDS);
    this.table = table;
    this.columns = columns;
    this.input = input;
  }

  ArcList read(Rows rows, Names names) throws IOException {
    input.setLayout(
        "arcs from child to parent, by the paths%s that %s divides%s"
            .formatted(
                table.width() > 1 ? " in " + table.describe(columns.path()) : "",
                Wording.quote(columns.style().separator()),
                columns.id() == Choice.NO_COLUMN
                    ? ""
                    : ", named by " + table.describe(columns.id())));
    if (columns.role() == Choice.PathRole.OF_IDS) {
      return readIds(rows, names);
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      String path = pathOf(row);
      if (paths.size() > 0
          && SUMMARY
              .matcher(table.width() > 1 && !table.hasHeader() ? "\t" + path : path)
              .matches()) {
        input.note("skipped the summary " + Wording.quote(path));
        continue;
      }
      int place = path.isEmpty() ? NONE : add(row.line(), path);
      if (columns.id() != Choice.NO_COLUMN) {
        idsAndPaths.add(ids.intern(input.encodeName(row.line(), idOf(row))));
        idsAndPaths.add(place);
      }
    }
    return finish(names);
  }

  private String pathOf(Row row) throws InputException {
    table.requireScalar(row, columns.path());
    String path = row.text(columns.path());
    input.checkName(row.line(), path.length());
    if (path.length() > InputLimits.PATH_STEPS
        && columns.style().steps(path).size() > InputLimits.PATH_STEPS) {
      throw input.pastLimit(row.line(), "a path", InputLimits.PATH_STEPS, "steps");
    }
    NullWord word = row.kind(columns.path()) == Row.Kind.BARE ? NullWord.of(path) : null;
    if (word == NullWord.FAULT && !input.has(InputOption.NULL)) {
      throw Blanks.doubt(row.line(), path, input);
    }
    boolean blank =
        input.has(InputOption.NULL)
            ? Blanks.isGiven(path, input)
            : table.width() > 1 && (word == NullWord.MARK || word == NullWord.WORD);
    return blank ? "" : columns.style().trim(path);
  }

  private String idOf(Row row) throws InputException {
    table.requireScalar(row, columns.id());
    if (row.isEmpty(columns.id())) {
      throw input.error(
          row.line(),
          "the name in %s is empty".formatted(table.describe(columns.id())),
          "fill it in or remove the row");
    }
    return row.text(columns.id());
  }

  /** Each step is an id. The last may be the record's own. */
  private ArcList readIds(Rows rows, Names names) throws IOException {
    NodeGraph graph = new NodeGraph(input);
    LongSet arcs = new LongOpenHashSet();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int child = graph.node(row.line(), idOf(row));
      for (String step : columns.style().steps(pathOf(row)).reversed()) {
        int parent = graph.node(row.line(), step);
        if (parent != child && arcs.add((long) child << Integer.SIZE | parent)) {
          graph.arc(row.line(), child, parent);
        }
        child = parent;
      }
    }
    return graph.finish(names, false);
  }

  private int add(long line, String path) throws InputException {
    int place = paths.intern(input.encodeName(line, path));
    listed.set(place);
    String step = path;
    while (step != null && parents.size() < paths.size()) {
      step = columns.style().parent(step);
      parents.add(step == null ? NONE : paths.intern(input.encodeName(line, step)));
    }
    return place;
  }

  private ArcList finish(Names names) throws InputException {
    BitSet dropped = aboveTheTop();
    int[] idByPath = new int[paths.size()];
    Arrays.fill(idByPath, NONE);
    NodeGraph graph = new NodeGraph(input);
    for (int i = 0; i < idsAndPaths.size(); i += 2) {
      int id = graph.node(0, ids.name(idsAndPaths.getInt(i)));
      int path = idsAndPaths.getInt(i + 1);
      if (path != NONE && columns.role() == Choice.PathRole.OF_ITSELF) {
        if (idByPath[path] != NONE && idByPath[path] != id) {
          throw input.error(
              0,
              "%s and %s have the same path"
                  .formatted(
                      Wording.quote(graph.key(idByPath[path])), Wording.quote(graph.key(id))),
              "give each its own; or name vertices by path, with "
                  + input.flag(InputOption.COLUMNS, table.reference(columns.path())));
        }
        idByPath[path] = id;
      }
    }
    for (int path = dropped.nextClearBit(0);
        path < paths.size();
        path = dropped.nextClearBit(path + 1)) {
      idByPath[path] = idByPath[path] != NONE ? idByPath[path] : unclaimed(graph, paths.name(path));
    }
    for (int path = dropped.nextClearBit(0);
        path < paths.size();
        path = dropped.nextClearBit(path + 1)) {
      if (parents.getInt(path) != NONE && !dropped.get(parents.getInt(path))) {
        graph.arc(0, idByPath[path], idByPath[parents.getInt(path)]);
      }
    }
    for (int i = 0; columns.role() == Choice.PathRole.OF_FOLDER && i < idsAndPaths.size(); i += 2) {
      if (idsAndPaths.getInt(i + 1) != NONE) {
        graph.arc(0, idsAndPaths.getInt(i), idByPath[idsAndPaths.getInt(i + 1)]);
      }
    }
    int implied = paths.size() - listed.cardinality() - dropped.cardinality();
    if (implied > 0) {
      input.note(Wording.count(implied, "parent") + " that no row lists, named by path");
    }
    return graph.finish(names, false);
  }

  private int unclaimed(NodeGraph graph, String path) throws InputException {
    if (graph.find(path) >= 0) {
      throw input.error(
          0,
          "%s is both an id and a path that has no id".formatted(Wording.quote(path)),
          "give that path a row; or name vertices by path, with "
              + input.flag(InputOption.COLUMNS, table.reference(columns.path())));
    }
    return graph.node(0, path);
  }

  /**
   * The unlisted paths that lead, without branching, from a root down to a listed one with
   * children.
   */
  private BitSet aboveTheTop() {
    int[] children = new int[paths.size()];
    int[] lastChild = new int[paths.size()];
    for (int path = 0; path < paths.size(); path++) {
      if (parents.getInt(path) != NONE) {
        children[parents.getInt(path)]++;
        lastChild[parents.getInt(path)] = path;
      }
    }
    BitSet dropped = new BitSet();
    for (int root = 0; root < paths.size(); root++) {
      int top = root;
      while (parents.getInt(root) == NONE && !listed.get(top) && children[top] == 1) {
        top = lastChild[top];
      }
      for (int at = top;
          at != root && listed.get(top) && children[top] > 0;
          at = parents.getInt(at)) {
        dropped.set(parents.getInt(at));
      }
    }
    return dropped;
  }
}
