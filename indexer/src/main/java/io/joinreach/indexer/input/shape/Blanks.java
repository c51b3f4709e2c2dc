package io.joinreach.indexer.input.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.select.Choice;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.IdText;
import io.joinreach.indexer.input.value.NullWord;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Words such as NULL and None at the ends of arcs. Each is left open as it is read, and is made a
 * name afterwards if the rest of the table shows it to be one.
 */
final class Blanks {
  /** The value of {@code --null} that leaves only empty fields without a value. */
  static final String NO_WORD = "empty";

  private enum Reading {
    NOTHING,
    NAME,
    EITHER
  }

  /** One word on one side, with or without quotes. */
  private record Use(String word, int side, boolean quoted) {}

  private static final class Places {
    final IntArrayList ends = new IntArrayList();
    long firstLine;
  }

  private final Table table;
  private final Choice.Arcs columns;
  private final Input input;
  private final boolean hasGiven;
  private final Map<Use, Places> uses = new LinkedHashMap<>();

  Blanks(Table table, Choice.Arcs columns, Input input) {
    this.table = table;
    this.columns = columns;
    this.input = input;
    this.hasGiven = input.has(InputOption.NULL);
  }

  /** False for nearly every name, at a glance. */
  boolean mayDefer(Row row, int field) {
    return hasGiven || NullWord.mayBe(row.bytes(), row.start(field), row.end(field));
  }

  /** Whether a field that has a value is such a word, whose end at this place must be left open. */
  boolean defer(Row row, int field, int place) {
    if (!mayDefer(row, field)) {
      return false;
    }
    String word = row.text(field);
    if (hasGiven ? !isGiven(word, input) : NullWord.of(word) == null) {
      return false;
    }
    Places places =
        uses.computeIfAbsent(
            new Use(word, place & 1, row.kind(field) != Row.Kind.BARE), _ -> new Places());
    places.firstLine = places.ends.isEmpty() ? row.line() : places.firstLine;
    places.ends.add(place);
    return true;
  }

  static boolean isGiven(String word, Input input) {
    return !word.equals(NO_WORD) && input.spec().values(InputOption.NULL).contains(word);
  }

  /** Follows the rows to their new numbers. */
  void moveRows(int[] rows) {
    uses.values()
        .forEach(places -> places.ends.replaceAll(place -> 2 * rows[place / 2] + (place & 1)));
  }

  void settle(Ends ends, byte[][] prefixes) throws InputException {
    Map<Use, Reading> readings = new HashMap<>();
    boolean amongNumbers = !uses.isEmpty() && areNumbers(ends);
    for (Use use : uses.keySet()) {
      readings.put(use, hasGiven ? Reading.NOTHING : read(use, amongNumbers, ends));
    }
    for (Map.Entry<Use, Places> each : uses.entrySet()) {
      String word = each.getKey().word;
      switch (requireNonNull(readings.get(each.getKey()))) {
        case NOTHING -> input.note(Wording.quote(word) + " means no value");
        case NAME ->
            ends.set(
                each.getValue().ends,
                ends.intern(new String(prefixes[each.getKey().side], UTF_8) + word));
        case EITHER -> throw doubt(each.getValue().firstLine, word, input);
      }
    }
  }

  static InputException doubt(long line, String word, Input input) {
    return doubt(line, word, "a name", input);
  }

  static InputException doubt(long line, String word, String meaning, Input input) {
    return input.error(
        line,
        "cannot tell whether %s is %s or stands for no value"
            .formatted(Wording.quote(word), meaning),
        "for no value use %s; for %s, %s"
            .formatted(
                input.flag(InputOption.NULL, word),
                meaning,
                input.flag(InputOption.NULL, NO_WORD)));
  }

  private Reading read(Use use, boolean amongNumbers, Ends ends) {
    NullWord kind = requireNonNull(NullWord.of(use.word));
    boolean isText = table.source().medium() == Records.Medium.TEXT;
    boolean hasRow =
        uses.keySet().stream()
            .anyMatch(other -> other.word.equals(use.word) && other.side != use.side);
    if (isText && use.quoted && hasOthers(use.side, Row.Kind.BARE)) {
      return Reading.NAME;
    }
    if (kind == NullWord.FAULT) {
      return Reading.EITHER;
    }
    if (use.word.startsWith("-1")) {
      boolean isSentinel =
          amongNumbers
              && !hasRow
              && (isParents(use.side) || isClosed(use.side, ends))
              && !anyNegative(ends);
      return isSentinel ? Reading.NOTHING : Reading.NAME;
    }

    // R quotes every name, and never its NA.
    boolean onlyOneUnquoted =
        isText
            && !use.quoted
            && hasOthers(1 - use.side, Row.Kind.QUOTED)
            && !hasOthers(use.side, Row.Kind.BARE)
            && !hasOthers(1 - use.side, Row.Kind.BARE);
    if ((amongNumbers && (kind != NullWord.AMONG_NUMBERS || (!hasRow && isParents(use.side))))
        || (!use.quoted && use.word.equals("\\N"))
        || (onlyOneUnquoted && kind != NullWord.AMONG_NUMBERS)) {
      return Reading.NOTHING;
    }
    if (hasRow || kind == NullWord.AMONG_NUMBERS) {
      return Reading.NAME;
    }
    return withoutRow(use, kind, ends);
  }

  /** A word that is on one side only, among names that are not all numbers. */
  private Reading withoutRow(Use use, NullWord kind, Ends ends) {
    boolean closed = isClosed(use.side, ends);
    boolean isTyped = use.quoted && table.source().medium() != Records.Medium.TEXT;
    if (use.word.equals("NA") && areCodes(ends)) {
      return closed && isParents(use.side) ? Reading.EITHER : Reading.NAME;
    }
    if (isParents(use.side)) {
      boolean hasTrueNulls = table.values(column(use.side)).size() < table.sample().size();
      return isTyped && hasTrueNulls ? Reading.EITHER : Reading.NOTHING;
    }
    // In lower case, none is a value of many a setting.
    if (isTyped
        || use.word.equals("none")
        || (use.side == Ends.TAIL && !(closed && kind == NullWord.MARK))) {
      return Reading.NAME;
    }
    return closed || (kind == NullWord.MARK && !use.quoted) ? Reading.NOTHING : Reading.EITHER;
  }

  private int column(int side) {
    return side == Ends.TAIL ? columns.from() : columns.to();
  }

  private boolean isParents(int side) {
    return ColumnName.of(table.name(column(side))).besideParent() != null
        || (side == Ends.HEAD && !table.source().selfReferences().isEmpty());
  }

  /** Whether this side is a column of parents by its values: each has a row, and just one. */
  private static boolean isClosed(int side, Ends ends) {
    return ends.onlyOn(side).isEmpty() && ends.isKey(1 - side);
  }

  /** Whether the sample has other values that are written this way. */
  private boolean hasOthers(int side, Row.Kind kind) {
    int field = column(side);
    return table.sample().stream()
        .anyMatch(row ->
            !row.isEmpty(field) && row.kind(field) == kind && NullWord.of(row.text(field)) == null);
  }

  private static boolean areNumbers(Ends ends) {
    BitSet all = ends.all();
    return !all.isEmpty()
        && all.stream().allMatch(vertex -> IdText.isInteger(ends.names().name(vertex)));
  }

  private static boolean anyNegative(Ends ends) {
    return ends.all().stream().anyMatch(vertex -> ends.names().first(vertex) == '-');
  }

  /** Whether NA has company such as EU and US. */
  private static boolean areCodes(Ends ends) {
    Names names = ends.names();
    return ends.on(Ends.HEAD).stream()
        .anyMatch(head -> names.length(head) == 2 && names.name(head).matches("[A-Z]{2}"));
  }
}
