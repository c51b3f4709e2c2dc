package io.joinreach.core.set;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.query.VertexSet;

/** Drops a set's members from candidates, with nothing but the set's way to keep them. */
final class Rejector {
  private static final int BATCH = 256;

  private int[] members = {};

  /** Keeps, in order, those of {@code count} vertices that are not in the set, and counts them. */
  int reject(VertexSet set, int[] vertices, int offset, int count) {
    if (members.length == 0) {
      members = new int[BATCH + 1];
    }
    int kept = offset;
    for (int from = offset; from < offset + count; from += BATCH) {
      int length = Math.min(BATCH, offset + count - from);
      System.arraycopy(vertices, from, members, 0, length);
      int found = set.retain(members, 0, length);
      kept = keepOthers(members, found, vertices, from, from + length, kept);
    }
    return kept - offset;
  }

  /**
   * Moves {@code vertices[from, to)} down to {@code offset}, without some, and returns the offset
   * after them.
   *
   * @param dropped those vertices in the same order, with room for one more
   */
  static int keepOthers(
      int[] dropped, int droppedCount, int[] vertices, int from, int to, int offset) {
    if (droppedCount == 0 || droppedCount == to - from) {
      int length = to - from - droppedCount;
      System.arraycopy(vertices, from, vertices, offset, length);
      return offset + length;
    }
    dropped[droppedCount] = NONE;
    int kept = offset;
    for (int i = from, next = 0; i < to; i++) {
      int vertex = vertices[i];
      int drops = vertex == dropped[next] ? 1 : 0;
      vertices[kept] = vertex;
      next += drops;
      kept += 1 - drops;
    }
    return kept;
  }
}
