package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NullWord;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Records with a column for each level. An empty level is skipped, unless it starts a row of a text
 * or a sheet: there it is the same as in the row above, as merged cells and outlines leave it.
 */
final class LevelShape {
  private final Table table;
  private final List<Integer> levels;
  private final Input input;
  private final Tree tree;

  /** The node with a parent, in the high half, and a label. */
  private final Long2IntMap nodes = new Long2IntOpenHashMap();

  /** By level: the node that the row above had there or, failing that, nearest above. */
  private final int[] above;

  LevelShape(Table table, Choice.LevelColumns columns, Input input) throws InputException {
    input.refuse("levels", InputOption.SEPARATOR, InputOption.IDS);
    this.table = table;
    this.levels = columns.levels();
    this.input = input;
    this.tree = new Tree(input);
    this.above = new int[levels.size()];
    Arrays.fill(above, Tree.NO_PARENT);
  }

  ArcList read(Rows rows, Names names) throws IOException {
    input.setLayout(
        "arcs from child to parent, with the levels "
            + Wording.list(levels.stream().map(table::reference).toList()));
    if (table.width() > levels.size()) {
      input.note(Wording.count(table.width() - levels.size(), "other column") + " not used");
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      add(row);
    }
    return tree.finish(names, input.is(InputOption.NAMES, "id"));
  }

  private void add(Row row) throws InputException {
    int end = levels.size();
    while (end > 0 && isBlank(row, end - 1, true)) {
      end--;
    }
    boolean inherits = table.source().medium() != Records.Medium.TYPED;
    int node = Tree.NO_PARENT;
    for (int level = 0; end > 0 && level < levels.size(); level++) {
      inherits &= row.isEmpty(levels.get(level));
      if (inherits) {
        node = above[level];
        input.note("an empty first level is the same as in the row above");
      } else if (level < end && !isBlank(row, level, false)) {
        node = child(node, row, levels.get(level));
      }
      above[level] = node;
    }
  }

  /**
   * A word such as NA is no value at the end of a row and a name at its start. Between, it may be
   * either.
   */
  private boolean isBlank(Row row, int level, boolean isLast) throws InputException {
    int field = levels.get(level);
    if (row.isEmpty(field)) {
      return true;
    }
    String text = row.text(field);
    if (input.has(InputOption.NULL)) {
      return Blanks.isGiven(text, input);
    }
    NullWord word = row.kind(field) == Row.Kind.BARE ? NullWord.of(text) : null;
    if (word == NullWord.FAULT || (word == NullWord.WORD && level > 0 && !isLast)) {
      throw Blanks.doubt(row.line(), text, input);
    }
    boolean blank = word == NullWord.MARK || (word == NullWord.WORD && level > 0);
    if (blank) {
      input.note(Wording.quote(text) + " means no value");
    }
    return blank;
  }

  private int child(int parent, Row row, int field) throws InputException {
    table.requireScalar(row, field);
    int label = tree.label(row.line(), row.text(field));
    long key = (long) parent << Integer.SIZE | label;
    if (!nodes.containsKey(key)) {
      nodes.put(key, tree.size());
      tree.set(tree.size(), parent, label);
    }
    return nodes.get(key);
  }
}
