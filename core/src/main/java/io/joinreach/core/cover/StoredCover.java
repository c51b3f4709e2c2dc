package io.joinreach.core.cover;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.scan.BlockScan;
import org.jspecify.annotations.Nullable;

/**
 * A cover in mapped memory: a line of slots, and for each target the intervals of slots that hold
 * its predecessors. Immutable and safe to share between threads; a {@link Selection} reads it.
 *
 * <pre>
 * line         int32[slots]  the vertex in each slot
 * keys         int32[]       for each vertex, side by side so that one cache miss finds them:
 *   source                     its slot; -1 if the graph lacks it; -2 - i for the list sources[i]
 *   from, to                   one interval, maybe empty; or ~i and a count for lists[i]; or
 *                              ~i and 0 to follow the record links[i]
 *   stab                       if there is an "up": the nested slot that it stabs, or -1
 * sources      int32[]       lists of: a count, then that many slots, ascending
 * lists        int32[]       lists of: the slots in all, each from and to, then any caps
 * heights      int32[slots]  if intervals have caps: a slot matches up to the cap
 * up           int32[nested] if a piece is nested: the head of the slot's heavy path or, at a
 *                            head, ~(parent + 1)
 * links        int32[]       if targets without intervals have {@link Links}
 * bounds       number        2; or 1 if each from is 0 and is left out; or 0 if each to is too
 * overlapping  number        whether a target may match one vertex in several intervals
 * </pre>
 */
public final class StoredCover {
  /** Stands for no slot, no vertex or no component. */
  public static final int NONE = -1;

  final Ints line;
  final Ints sources;
  final Ints lists;
  final @Nullable Ints heights;
  final @Nullable Ints up;
  final @Nullable Ints links;

  final boolean overlapping;

  final boolean plain;

  private final BlockScan scan = BlockScan.choose();
  private final Ints keys;
  private final int width;
  private final int intervalOffset;
  private final long intervalMask;

  public StoredCover(SectionReader in) {
    line = in.ints("line");
    keys = in.ints("keys");
    sources = in.ints("sources");
    lists = in.ints("lists");
    heights = in.has("heights") ? in.ints("heights") : null;
    up = in.has("up") ? in.ints("up") : null;
    links = in.has("links") ? in.ints("links") : null;
    int bounds = (int) in.number("bounds");
    overlapping = in.number("overlapping") != 0;
    plain = sources.length() == 0 && heights == null;
    width = 1 + bounds + (up == null ? 0 : 1);
    intervalOffset = bounds / 2;
    intervalMask = bounds == 0 ? 0 : -1L << ((2 - bounds) * Integer.SIZE);
  }

  public static void write(SectionWriter out, CoverContent cover) {
    new CoverWriter(out, cover).write();
  }

  public Ints line() {
    return line;
  }

  public BlockScan scan() {
    return scan;
  }

  public int slotCount() {
    return (int) line.length();
  }

  /** The slot of a vertex in a cover that gives none two, or {@link #NONE}. */
  public int source(int vertex) {
    return keys.get((long) vertex * width);
  }

  /** Whether a vertex matches just when its one slot is in an interval. */
  public boolean isPlain() {
    return plain;
  }

  /** Whether two vertices that the graph has reach each other. Just those share their keys. */
  public boolean isSameComponent(int one, int other) {
    return intervalKey(one) == intervalKey(other) && (up == null || stab(one) == stab(other));
  }

  public boolean hasLinks() {
    return links != null;
  }

  /** Whether selecting this target takes a search of the graph. */
  public boolean isLinked(int target) {
    return links != null && (int) intervalKey(target) < 0 && intervalKey(target) >>> 32 == 0;
  }

  /** Whether a vertex lies too late on the line to reach a linked target, which spares a search. */
  public boolean rulesOut(int vertex, int target) {
    return links != null
        && isLinked(target)
        && source(vertex) >= links.get(~Selection.from(intervalKey(target)) + 1L);
  }

  /** A target's {@code from} in the low half, and {@code to} in the high half. */
  long intervalKey(int target) {
    return keys.getPair((long) target * width + intervalOffset) & intervalMask;
  }

  int stab(int target) {
    return keys.get((long) target * width + width - 1);
  }

  static int sourceOfList(int list) {
    return -2 - list;
  }

  static int listOfSource(int source) {
    return -2 - source;
  }
}
