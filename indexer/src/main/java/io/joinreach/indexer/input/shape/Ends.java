package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that the rows of one input name: a tail and a head for each, or for a ranking just
 * one. What some names mean shows only in all rows together, so they are settled here, after
 * reading.
 */
final class Ends {
  static final int TAIL = 0;
  static final int HEAD = 1;

  /** A loop that runs once is compiled late. One that is called for each block of ends is not. */
  private static final int BLOCK = 256;

  private final int perRow;
  private final Names names;

  /** The first id that no earlier input has. */
  private final int firstNew;

  private final Input input;

  /** {@link Names#NONE} where a row has no such end. */
  private int[] ids;

  private @Nullable List<BitSet> sides;
  private boolean mayHaveDropped;

  Ends(int[] ids, int perRow, Names names, int firstNew, Input input) {
    this.ids = ids;
    this.perRow = perRow;
    this.names = names;
    this.firstNew = firstNew;
    this.input = input;
  }

  Names names() {
    return names;
  }

  boolean isFromEarlierInput(int vertex) {
    return vertex >= 0 && vertex < firstNew;
  }

  int rows() {
    return ids.length / perRow;
  }

  int get(int row, int side) {
    return ids[perRow * row + side];
  }

  /** The vertices that are a tail, or a head. The set must not be changed. */
  BitSet on(int side) {
    if (sides == null) {
      long[][] words = new long[2][names.size() / Long.SIZE + 1];
      for (int at = 0; at < ids.length; at += BLOCK) {
        mark(words, at, Math.min(at + BLOCK, ids.length));
      }
      sides = List.of(BitSet.valueOf(words[TAIL]), BitSet.valueOf(words[HEAD]));
    }
    return sides.get(side);
  }

  private void mark(long[][] words, int from, int to) {
    for (int at = from; at < to; at++) {
      if (ids[at] >= 0) {
        words[at & (perRow - 1)][ids[at] / Long.SIZE] |= 1L << ids[at];
      }
    }
  }

  /** The vertices that are on this side and never on the other. */
  BitSet onlyOn(int side) {
    BitSet only = (BitSet) on(side).clone();
    only.andNot(on(1 - side));
    return only;
  }

  BitSet all() {
    BitSet all = (BitSet) on(TAIL).clone();
    all.or(on(HEAD));
    return all;
  }

  /** The vertex with this name, if this input has it; otherwise {@link Names#NONE}. */
  int find(String name) {
    int vertex = names.find(name);
    return vertex >= 0 && (on(TAIL).get(vertex) || on(HEAD).get(vertex)) ? vertex : Names.NONE;
  }

  int intern(String name) throws InputException {
    return names.intern(input.encodeName(0, name));
  }

  /**
   * Whether no two rows have the same vertex on this side, as in a table of things and their
   * parents.
   */
  boolean isKey(int side) {
    return on(side).cardinality()
        == IntStream.range(0, rows()).filter(row -> get(row, side) >= 0).count();
  }

  /** Fills in ends that were left open, by their places among all ends. */
  void set(IntList places, int vertex) {
    places.forEach(place -> ids[place] = vertex);
    sides = null;
  }

  /** Replaces the vertices that the map has. */
  void rename(Int2IntMap replacements) {
    for (int at = 0; at < ids.length; at++) {
      ids[at] = replacements.getOrDefault(ids[at], ids[at]);
    }
    changed();
  }

  /**
   * Replaces each head that the map has by any number of others. Returns the new number of each
   * row.
   */
  int[] expand(Int2ObjectMap<int[]> lists) {
    IntArrayList expanded = new IntArrayList(ids.length);
    int[] rows = new int[rows()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = expanded.size() / 2;
      int[] heads = lists.get(get(row, HEAD));
      for (int head :
          heads == null
              ? new int[] {get(row, HEAD)}
              : heads.length == 0 ? new int[] {Names.NONE} : heads) {
        expanded.add(get(row, TAIL));
        expanded.add(head);
      }
    }
    ids = expanded.toIntArray();
    changed();
    return rows;
  }

  private void changed() {
    sides = null;
    mayHaveDropped = true;
  }

  /** The ends, once the names that turned out to be no vertices are forgotten. */
  int[] settled() {
    if (mayHaveDropped) {
      int[] moved = names.retain(firstNew, all());
      for (int at = 0; at < ids.length; at++) {
        ids[at] = ids[at] < firstNew ? ids[at] : moved[ids[at] - firstNew];
      }
      sides = null;
      mayHaveDropped = false;
    }
    return ids;
  }

  ArcList toGraph() throws InputException {
    settled();
    int[] from = new int[rows()];
    int[] to = new int[rows()];
    int arcs = 0;
    for (int at = 0; at < ids.length; at += BLOCK) {
      arcs = copyArcs(at, Math.min(at + BLOCK, ids.length), from, to, arcs);
    }
    BitSet members = all();
    if (members.isEmpty()) {
      throw input.empty();
    }
    if (arcs < rows()) {
      input.note(Wording.count(rows() - arcs, "row") + " with a vertex but no arc");
      from = Arrays.copyOf(from, arcs);
      to = Arrays.copyOf(to, arcs);
    }
    return new ArcList(input.spec().name(), from, to, members);
  }

  /** Returns the number of arcs so far. */
  private int copyArcs(int start, int end, int[] from, int[] to, int before) {
    int arcs = before;
    for (int at = start; at < end; at += 2) {
      if (ids[at] >= 0 && ids[at + 1] >= 0) {
        from[arcs] = ids[at];
        to[arcs++] = ids[at + 1];
      }
    }
    return arcs;
  }
}
