package io.joinreach.indexer.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The predecessors of every vertex of an acyclic graph, itself included. Immutable; the factories
 * take over their arrays.
 *
 * <p>All pieces of a cover lie end to end on one <em>line</em> of <em>slots</em>. A slot holds one
 * vertex, and is that vertex's source key in the piece; a vertex may have several. A target's keys
 * are {@link Intervals} of slots, and its predecessors are the vertices in them. No interval holds
 * a vertex twice. The {@link Shape} says what else is known, and so which kernels apply.
 */
public final class Cover {
  /** Stands for no slot or vertex. */
  public static final int NONE = -1;

  /** What kind of keys a cover has. */
  public enum Shape {
    /** The line is cut into pieces, and every interval starts where its piece does. */
    ORDER,
    /** Any intervals. */
    RANGE,
    /**
     * The line begins with a <em>nested</em> piece: a forest of slots in preorder, each largest
     * child first. A target stabs at most one slot there, which matches with all its ancestors. Its
     * intervals lie in the rest of the line.
     */
    STAB,
    /** Each slot has a height and each interval a cap. A slot matches only up to that cap. */
    DOMINANCE
  }

  private static final int[] EMPTY = {};

  private final Shape shape;
  private final int[] line;
  private final Intervals intervals;
  private int[] pieceStarts = {0};
  private int[] parents = EMPTY;
  private int[] stabs = EMPTY;
  private int[] heights = EMPTY;
  private boolean hasLinks;
  private boolean overlapping;
  private List<String> notes = List.of();

  private Cover(Shape shape, int[] line, Intervals intervals) {
    this.shape = shape;
    this.line = line;
    this.intervals = intervals;
  }

  /** A new array that is {@link #NONE} throughout. */
  public static int[] nones(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }

  /**
   * An ORDER cover.
   *
   * @param pieceStarts the first slot of each piece, ascending
   * @param overlapping whether a target may match one vertex in several pieces
   */
  public static Cover order(
      int[] line, int[] pieceStarts, Intervals intervals, boolean overlapping) {
    Cover cover = new Cover(Shape.ORDER, line, intervals);
    cover.pieceStarts = pieceStarts;
    cover.overlapping = overlapping;
    return cover;
  }

  /** A RANGE cover, in which no target matches a vertex twice. */
  public static Cover range(int[] line, Intervals intervals) {
    return new Cover(Shape.RANGE, line, intervals);
  }

  /**
   * A RANGE cover whose line is a topological order, and in which some targets have no intervals:
   * their predecessors are themselves and those of their in-neighbours.
   */
  public static Cover linked(int[] line, Intervals intervals) {
    Cover cover = range(line, intervals);
    cover.hasLinks = true;
    return cover;
  }

  /**
   * A STAB cover, in which no target matches a vertex twice.
   *
   * @param parents the parent slot of each slot of the nested piece, or {@link #NONE}
   * @param stabs the slot that each target stabs, or {@link #NONE}
   */
  public static Cover stab(int[] line, int[] parents, int[] stabs, Intervals intervals) {
    Cover cover = new Cover(Shape.STAB, line, intervals);
    cover.parents = parents;
    cover.stabs = stabs;
    return cover;
  }

  /** A DOMINANCE cover. Heights are non-negative and less than a small multiple of n. */
  public static Cover dominance(
      int[] line, int[] heights, Intervals intervals, boolean overlapping) {
    Cover cover = new Cover(Shape.DOMINANCE, line, intervals);
    cover.heights = heights;
    cover.overlapping = overlapping;
    return cover;
  }

  /** The same cover with one more remark for the user. */
  public Cover withNote(String note) {
    Cover cover = new Cover(shape, line, intervals);
    cover.pieceStarts = pieceStarts;
    cover.parents = parents;
    cover.stabs = stabs;
    cover.heights = heights;
    cover.hasLinks = hasLinks;
    cover.overlapping = overlapping;
    List<String> more = new ArrayList<>(notes);
    more.add(note);
    cover.notes = List.copyOf(more);
    return cover;
  }

  public Shape shape() {
    return shape;
  }

  public int vertexCount() {
    return intervals.targetCount();
  }

  public int slotCount() {
    return line.length;
  }

  public int vertexAt(int slot) {
    return line[slot];
  }

  public Intervals intervals() {
    return intervals;
  }

  /** Slots and intervals together: what a size budget counts. */
  public long entries() {
    return (long) line.length + intervals.size();
  }

  /** The pieces of an ORDER cover; any other cover counts as one. */
  public int pieceCount() {
    return pieceStarts.length;
  }

  /** The first slot of a piece, or the end of the line for {@link #pieceCount}. */
  public int pieceStart(int piece) {
    return piece == pieceStarts.length ? line.length : pieceStarts[piece];
  }

  /** How many slots the nested piece has. */
  public int nestedCount() {
    return parents.length;
  }

  public int parent(int nestedSlot) {
    return parents[nestedSlot];
  }

  public int stab(int target) {
    return shape == Shape.STAB ? stabs[target] : NONE;
  }

  public int height(int slot) {
    return shape == Shape.DOMINANCE ? heights[slot] : 0;
  }

  public boolean hasLinks() {
    return hasLinks;
  }

  public boolean isOverlapping() {
    return overlapping;
  }

  public List<String> notes() {
    return notes;
  }
}
