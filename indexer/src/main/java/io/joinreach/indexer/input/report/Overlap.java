package io.joinreach.indexer.input.report;

import static java.util.Objects.requireNonNull;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.IdText;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;

/**
 * Warns when two inputs share few vertices, or share some only up to letter case. Stops if they
 * spell the same numbers in two ways.
 */
public final class Overlap {
  private static final int SAMPLES = 4096;

  /** Sharing less than one in this many vertices of the smaller input is sharing few. */
  private static final int FEW = 5;

  private final Names names;
  private final Input input;
  private final byte[] scratch = new byte[InputLimits.NAME_BYTES];

  private Overlap(Names names, Input input) {
    this.names = names;
    this.input = input;
  }

  /** Takes linear time. */
  public static void check(
      Relation first, Input ofFirst, Relation second, Input ofSecond, Names names)
      throws InputException {
    BitSet inFirst = members(first);
    BitSet inSecond = members(second);
    if (names.anyContains(".+")) {
      refuseFloats(without(inFirst, inSecond), ofFirst, without(inSecond, inFirst), second, names);
    }
    new Overlap(names, ofSecond).compare(first, inFirst, second, inSecond);
  }

  /**
   * An input whose ids are all like 12.0 keeps them, since nothing before it showed them to be 12.
   */
  private static void refuseFloats(
      BitSet onlyFirst, Input ofFirst, BitSet onlySecond, Relation second, Names names)
      throws InputException {
    int[] sample = onlyFirst.stream().limit(SAMPLES).toArray();
    if (ofFirst.has(InputOption.IDS)
        || !Arrays.stream(sample).allMatch(vertex -> IdText.ofFloat(names.name(vertex)) != null)) {
      return;
    }
    for (int vertex : sample) {
      int twin = names.find(requireNonNull(IdText.ofFloat(names.name(vertex))));
      if (twin >= 0 && onlySecond.get(twin)) {
        throw ofFirst.error(
            0,
            "cannot tell whether %s is the %s of %s"
                .formatted(
                    Wording.quote(names.name(vertex)),
                    Wording.quote(names.name(twin)),
                    second.name()),
            "if it is, use %s; if not, %s"
                .formatted(
                    ofFirst.flag(InputOption.IDS, "loose"),
                    ofFirst.flag(InputOption.IDS, "exact")));
      }
    }
  }

  private static BitSet members(Relation relation) {
    return switch (relation) {
      case ArcList graph -> graph.members();
      case Ranking ranking -> {
        long[] words = new long[ranking.levels().length / Long.SIZE + 1];
        for (int vertex = 0; vertex < ranking.levels().length; vertex++) {
          words[vertex / Long.SIZE] |= ranking.level(vertex) >= 0 ? 1L << vertex : 0;
        }
        yield BitSet.valueOf(words);
      }
    };
  }

  private void compare(Relation first, BitSet inFirst, Relation second, BitSet inSecond) {
    BitSet onlyFirst = without(inFirst, inSecond);
    BitSet onlySecond = without(inSecond, inFirst);
    if (onlyFirst.isEmpty() || onlySecond.isEmpty()) {
      return;
    }
    int shared = inFirst.cardinality() - onlyFirst.cardinality();
    if (shared < Math.min(inFirst.cardinality(), inSecond.cardinality()) / (double) FEW) {
      input.warn(
          0,
          "%s and %s share few vertices: %s of their %s and %s"
              .formatted(
                  first.name(),
                  second.name(),
                  Wording.number(shared),
                  Wording.number(inFirst.cardinality()),
                  Wording.number(inSecond.cardinality())),
          "check that they name things alike: only %s has %s, and only %s has %s"
              .formatted(
                  first.name(),
                  quote(onlyFirst.nextSetBit(0)),
                  second.name(),
                  quote(onlySecond.nextSetBit(0))));
    }
    int[] twins =
        onlyFirst.cardinality() <= onlySecond.cardinality()
            ? twins(onlyFirst, onlySecond)
            : twins(onlySecond, onlyFirst);
    if (twins.length > 0) {
      input.warn(
          0,
          "%s and %s have names that differ only in letter case or spacing, such as %s and %s"
              .formatted(first.name(), second.name(), quote(twins[0]), quote(twins[1])),
          "these are different vertices; if they are meant to be one, spell them alike");
    }
  }

  /** A vertex from a sample of the few and one of the many that look alike, by id; or none. */
  private int[] twins(BitSet few, BitSet many) {
    Int2IntMap byLook = new Int2IntOpenHashMap();
    byLook.defaultReturnValue(-1);
    int step = few.cardinality() / SAMPLES + 1;
    for (int vertex = few.nextSetBit(0), i = 0; vertex >= 0; vertex = few.nextSetBit(vertex + 1)) {
      if (i++ % step == 0) {
        byLook.put(lookHash(vertex), vertex);
      }
    }
    for (int vertex = many.nextSetBit(0); vertex >= 0; vertex = many.nextSetBit(vertex + 1)) {
      int twin = byLook.get(lookHash(vertex));
      if (twin >= 0 && look(twin).equals(look(vertex))) {
        return new int[] {Math.min(twin, vertex), Math.max(twin, vertex)};
      }
    }
    return new int[0];
  }

  /** A name without its letter case, its outer spaces or its choice of space and letter width. */
  private String look(int vertex) {
    return Normalizer.normalize(names.name(vertex), Normalizer.Form.NFKC)
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** The hash code of the {@link #look}, found without making it for a plain ASCII name. */
  private int lookHash(int vertex) {
    int length = names.length(vertex);
    names.copy(vertex, scratch, 0);
    int hash = 0;
    for (int at = 0; at < length; at++) {
      if (scratch[at] < 0 || (scratch[at] <= ' ' && (at == 0 || at == length - 1))) {
        return look(vertex).hashCode();
      }
      hash = 31 * hash + Character.toLowerCase(scratch[at]);
    }
    return hash;
  }

  static BitSet without(BitSet all, BitSet some) {
    BitSet rest = (BitSet) all.clone();
    rest.andNot(some);
    return rest;
  }

  private String quote(int vertex) {
    return Wording.quote(names.name(vertex));
  }
}
