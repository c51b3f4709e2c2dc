package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.IdText;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Makes one vertex of an id that is spelled in two ways, and stops where that is in doubt. */
final class Spellings {
  private static final Pattern DOTTED = Pattern.compile("\\d++\\.\\d[\\d.]*+");

  private final Ends ends;
  private final Names names;
  private final Input input;
  private final boolean loose;

  Spellings(Ends ends, Input input) {
    this.ends = ends;
    this.names = ends.names();
    this.input = input;
    this.loose = input.is(InputOption.IDS, "loose");
  }

  /**
   * Reads {@code 12.0} as {@code 12}, as it must be where a column with nulls became floats. Beside
   * {@code 12.1}, or with no whole number anywhere, it is a name of its own.
   *
   * @param areIds whether the header calls the names ids
   * @param isKeyed whether each row is about a vertex of its own
   */
  void settleFloats(boolean areIds, boolean isKeyed) throws InputException {
    if (input.is(InputOption.IDS, "exact") || !names.anyContains(".+,")) {
      return;
    }
    Int2ObjectMap<String> floats = new Int2ObjectLinkedOpenHashMap<>();
    BitSet all = ends.all();
    boolean anyDotted = false;
    for (int vertex = all.nextSetBit(0);
        vertex >= 0 && (loose || !anyDotted);
        vertex = all.nextSetBit(vertex + 1)) {
      if (mayBeFloat(vertex)) {
        String whole = IdText.ofFloat(names.name(vertex));
        if (whole != null) {
          floats.put(vertex, whole);
        }
        anyDotted |= whole == null && isDotted(names.name(vertex));
      }
    }
    if (floats.isEmpty() || !(loose || (!anyDotted && areWhole(floats, areIds, isKeyed)))) {
      return;
    }
    Int2IntMap replacements = new Int2IntOpenHashMap();
    for (Int2ObjectMap.Entry<String> each : floats.int2ObjectEntrySet()) {
      refuseRounded(0, names.name(each.getIntKey()), each.getValue(), input);
      replacements.put(each.getIntKey(), ends.intern(each.getValue()));
    }
    int example = floats.keySet().iterator().nextInt();
    input.note("ids such as %s are read as %s".formatted(names.name(example), floats.get(example)));
    ends.rename(replacements);
  }

  private boolean mayBeFloat(int vertex) {
    byte first = names.first(vertex);
    return ((first >= '0' && first <= '9') || first == '-')
        && (names.contains(vertex, '.')
            || names.contains(vertex, '+')
            || names.contains(vertex, ','));
  }

  private boolean areWhole(Int2ObjectMap<String> floats, boolean areIds, boolean isKeyed)
      throws InputException {
    BitSet others = ends.all();
    floats.keySet().forEach(others::clear);
    long integers = others.stream().filter(vertex -> IdText.isInteger(names.name(vertex))).count();
    boolean onlyNumbers = integers == others.cardinality();
    boolean anyTwin = false;
    for (Int2ObjectMap.Entry<String> each : floats.int2ObjectEntrySet()) {
      int twin = names.find(each.getValue());
      boolean isHere = ends.find(each.getValue()) >= 0;
      anyTwin |= isHere || ends.isFromEarlierInput(twin);
      if (isHere && ends.on(Ends.TAIL).get(twin) && ends.on(Ends.TAIL).get(each.getIntKey())) {
        if (isKeyed || !onlyNumbers) {
          return false;
        }
        throw doubt(each.getIntKey(), twin);
      }
    }
    boolean anyExponent =
        floats.keySet().intStream().anyMatch(vertex -> names.name(vertex).matches(".*[eE].*"));
    return anyTwin || (onlyNumbers && (integers > 0 || areIds || anyExponent));
  }

  /** Whether a name is like {@code 12.1} or {@code 1.2.3}. */
  static boolean isDotted(String name) {
    return DOTTED.matcher(name).matches();
  }

  static void refuseRounded(long line, String text, String digits, Input input)
      throws InputException {
    if (IdText.isRounded(text, digits)) {
      throw input.error(
          line,
          "the id %s has been rounded, and may stand for several".formatted(Wording.quote(text)),
          "write the table again with its ids as text; or to take them as they are, use "
              + input.flag(InputOption.IDS, "exact"));
    }
  }

  /**
   * Gives a parent that has no row the row that differs from it only in leading zeros, outer spaces
   * or the like. That needs no flag if it finds a row for every such parent.
   *
   * @param isDeclared whether a foreign key says that each parent has a row, in the database's
   *     collation
   */
  void settleParents(boolean isDeclared) throws InputException {
    BitSet rowless = ends.onlyOn(Ends.HEAD);
    if (rowless.isEmpty() || input.is(InputOption.IDS, "exact")) {
      return;
    }
    Map<String, IntArrayList> byPlain = new HashMap<>();
    rowless.stream()
        .forEach(head ->
            byPlain
                .computeIfAbsent(IdText.plain(names.name(head)), _ -> new IntArrayList())
                .add(head));
    Int2IntMap rows = new Int2IntLinkedOpenHashMap();
    boolean unique = true;
    for (int tail = ends.on(Ends.TAIL).nextSetBit(0);
        tail >= 0;
        tail = ends.on(Ends.TAIL).nextSetBit(tail + 1)) {
      for (int head : byPlain.getOrDefault(IdText.plain(names.name(tail)), new IntArrayList(0))) {
        unique &= !rows.containsKey(head);
        rows.put(head, tail);
      }
    }
    for (int row = 0; !loose && !isDeclared && !rows.isEmpty() && row < ends.rows(); row++) {
      // A thing in a group of nearly its own name is not its own parent.
      rows.remove(ends.get(row, Ends.HEAD), ends.get(row, Ends.TAIL));
    }
    if (rows.isEmpty() || (!loose && 2 * rows.size() < rowless.cardinality())) {
      return;
    }
    int example = rows.keySet().iterator().nextInt();
    boolean sure =
        rows.size() + 1 >= rowless.cardinality()
            && rows.int2IntEntrySet().stream()
                .allMatch(pair ->
                    areSurelyOne(names.name(pair.getIntKey()), names.name(pair.getIntValue())));
    if (!loose && !(unique && (sure || isDeclared))) {
      throw doubt(example, rows.get(example));
    }
    if (!unique) {
      throw input.error(
          0,
          "a parent such as %s could be any of several rows"
              .formatted(Wording.quote(names.name(example))),
          "spell each parent as its row does");
    }
    input.note(
        "parents such as %s are read as %s"
            .formatted(
                Wording.quote(names.name(example)), Wording.quote(names.name(rows.get(example)))));
    ends.rename(rows);
  }

  private static boolean areSurelyOne(String parent, String id) {
    return parent.strip().equals(id.strip())
        || (IdText.hasOneMeaning(parent) && !parent.contains("."));
  }

  private InputException doubt(int one, int other) {
    return input.error(
        0,
        "cannot tell whether %s and %s are one vertex"
            .formatted(Wording.quote(names.name(one)), Wording.quote(names.name(other))),
        "if they are, use %s; if not, %s"
            .formatted(input.flag(InputOption.IDS, "loose"), input.flag(InputOption.IDS, "exact")));
  }
}
