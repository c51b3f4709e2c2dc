package io.joinreach.indexer.input.shape;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.IdText;
import io.joinreach.indexer.input.value.ListText;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Heads that are lists of names in one cell. They show in having no row, where their items do. */
final class ListCells {
  /** The value of {@code --separator} with which no cell is a list. */
  static final String NO_SEPARATOR = "none";

  private final Ends ends;
  private final Names names;
  private final Input input;
  private final ColumnName column;

  /** The heads that are never a tail. */
  private final BitSet rowless;

  private ListCells(Ends ends, ColumnName column, Input input) {
    this.ends = ends;
    this.names = ends.names();
    this.input = input;
    this.column = column;
    this.rowless = ends.onlyOn(Ends.HEAD);
  }

  /** The items of a cell that the user says is a list. */
  static List<String> split(String cell, String separator) {
    List<String> items = ListText.inBrackets(cell);
    return items != null ? items : ListText.split(cell, separator);
  }

  /** The items of each head that is a list. */
  static Int2ObjectMap<int[]> find(Ends ends, ColumnName column, Input input)
      throws InputException {
    if (!ends.names().anyContains("{[(" + String.join("", ListText.SEPARATORS))) {
      return Int2ObjectMaps.emptyMap();
    }
    ListCells cells = new ListCells(ends, column, input);
    Int2ObjectMap<List<String>> lists = cells.inBrackets();
    for (int i = 0; lists.isEmpty() && i < ListText.SEPARATORS.size(); i++) {
      lists = cells.separatedBy(ListText.SEPARATORS.get(i));
    }
    Int2ObjectMap<int[]> items = new Int2ObjectOpenHashMap<>();
    for (int head : lists.keySet().intStream().sorted().toArray()) {
      IntArrayList vertices = new IntArrayList();
      for (String item : lists.get(head)) {
        vertices.add(ends.intern(item));
      }
      items.put(head, vertices.toIntArray());
    }
    return items;
  }

  /**
   * A name may stand in brackets too, as a GUID does; then there are such names among the tails.
   */
  private Int2ObjectMap<List<String>> inBrackets() throws InputException {
    Int2ObjectMap<List<String>> lists = new Int2ObjectOpenHashMap<>();
    for (int head = rowless.nextSetBit(0); head >= 0; head = rowless.nextSetBit(head + 1)) {
      List<String> items = bracketed(head);
      if (items != null) {
        lists.put(head, items);
      } else if (column.isPlural()
          && names.first(head) == '['
          && names.name(head).matches("(?s)\\[\\s*[{\\[].*]")) {
        throw input.error(
            0,
            "%s is a list of structures, not of names".formatted(Wording.quote(names.name(head))),
            "write the table as JSON or Parquet, whose inner fields are columns");
      }
    }
    if (lists.isEmpty() || ends.on(Ends.TAIL).stream().anyMatch(tail -> bracketed(tail) != null)) {
      return Int2ObjectMaps.emptyMap();
    }
    boolean allHeads = lists.size() == ends.on(Ends.HEAD).cardinality();
    boolean anyKnown = lists.values().stream().flatMap(List::stream).anyMatch(this::isKnown);
    boolean unmistakable =
        lists.int2ObjectEntrySet().stream()
            .anyMatch(list ->
                names.first(list.getIntKey()) != '('
                    && (list.getValue().size() != 1
                        || names.name(list.getIntKey()).matches("(?s)\\[[\"'].*")));
    if ((allHeads
            && (anyKnown
                || unmistakable
                || (column.isPlural()
                    && lists.keySet().intStream().allMatch(head -> names.first(head) == '{'))))
        || lists.values().stream().allMatch(this::areKnown)) {
      return lists;
    }
    if (anyKnown && unmistakable) {
      throw doubt(lists, ",");
    }
    return Int2ObjectMaps.emptyMap();
  }

  private @Nullable List<String> bracketed(int vertex) {
    byte first = names.first(vertex);
    return first == '{' || first == '[' || names.contains(vertex, '(')
        ? ListText.inBrackets(names.name(vertex))
        : null;
  }

  private Int2ObjectMap<List<String>> separatedBy(String separator) throws InputException {
    Int2ObjectMap<List<String>> lists = new Int2ObjectOpenHashMap<>();
    char mark = separator.charAt(0);
    if (rowless.stream().noneMatch(head -> names.contains(head, mark))
        || ends.on(Ends.TAIL).stream()
            .anyMatch(tail -> names.contains(tail, mark) && !column.isPlural())) {
      return lists;
    }
    rowless.stream()
        .filter(head ->
            names.contains(head, mark) && (column.isPlural() || !names.name(head).contains("://")))
        .forEach(head -> lists.put(head, ListText.split(names.name(head), separator)));
    long known =
        lists.values().stream().filter(items -> items.size() > 1 && areKnown(items)).count();
    boolean anyKnown =
        lists.values().stream()
            .filter(items -> items.size() > 1)
            .flatMap(List::stream)
            .anyMatch(this::isKnown);
    boolean isMark = mark != ',' && mark != ' ';
    boolean allKnown = known > 0 && lists.values().stream().allMatch(this::areKnown);
    // "Paris, France" is one name as often as two.
    boolean isPhrase =
        !isMark && lists.keySet().intStream().anyMatch(head -> names.contains(head, ' '));
    if ((allKnown && (!isPhrase || column.isPlural()))
        || (column.isPlural() && (isMark || (mark == ',' && anyKnown)))) {
      return lists;
    }
    if ((isMark && anyKnown) || (known > 0 && (mark == ',' || column.isPlural()))) {
      throw doubt(lists, separator);
    }
    return Int2ObjectMaps.emptyMap();
  }

  private boolean areKnown(List<String> items) {
    return items.stream().allMatch(this::isKnown);
  }

  private boolean isKnown(String item) {
    return ends.find(item) >= 0 || ends.find(requireNonNullElse(IdText.ofFloat(item), item)) >= 0;
  }

  private InputException doubt(Int2ObjectMap<List<String>> lists, String separator) {
    String example = names.name(lists.keySet().intStream().min().orElseThrow());
    return doubt(0, example, "name", separator, input);
  }

  static InputException doubt(long line, String cell, String noun, String separator, Input input) {
    return input.error(
        line,
        "cannot tell whether %s is one %s or a list of them".formatted(Wording.quote(cell), noun),
        "for a list use %s; for one %s, %s"
            .formatted(
                input.flag(InputOption.SEPARATOR, separator),
                noun,
                input.flag(InputOption.SEPARATOR, NO_SEPARATOR)));
  }
}
