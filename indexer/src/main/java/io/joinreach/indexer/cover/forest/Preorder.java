package io.joinreach.indexer.cover.forest;

import io.joinreach.indexer.cover.Cover;
import java.util.BitSet;

/**
 * A rooted forest's vertices in preorder, each largest child first, so that a heavy path is a run
 * of consecutive positions. Works from the parent array alone, with no child lists and no stack.
 */
final class Preorder {
  /** The parent of a root. */
  static final int ROOT = -1;

  /** The parent of a vertex that is not in the forest. */
  static final int OUTSIDE = -2;

  private final int[] parents;
  private final int[] positions;
  private final int[] ends;
  private final int count;

  /** Numbers the forest from {@code firstPosition} on. Keeps {@code parents}, and only reads it. */
  Preorder(int[] parents, int firstPosition) {
    this.parents = parents;
    this.positions = new int[parents.length];
    int[] order = new int[parents.length];
    this.count = childrenFirst(parents, order, positions);

    // Each array holds one thing on the way up and another on the way down, to save memory.
    int[] sizes = new int[parents.length];
    int[] heaviestSizes = positions;
    for (int i = 0; i < count; i++) {
      int vertex = order[i];
      int parent = parents[vertex];
      sizes[vertex]++;
      if (parent != ROOT) {
        sizes[parent] += sizes[vertex];
        heaviestSizes[parent] = Math.max(heaviestSizes[parent], sizes[vertex]);
      }
    }
    BitSet heavy = new BitSet(parents.length);
    for (int vertex = 0; vertex < parents.length; vertex++) {
      int parent = parents[vertex];
      if (parent >= 0 && heaviestSizes[parent] == sizes[vertex]) {
        heavy.set(vertex);
        heaviestSizes[parent] = 0;
      }
    }
    this.ends = sizes;
    place(order, heavy, firstPosition);
  }

  /** How many vertices the forest has. */
  int count() {
    return count;
  }

  boolean contains(int vertex) {
    return parents[vertex] != OUTSIDE;
  }

  /** Each vertex's position, or {@link Cover#NONE}. The caller may take over the array. */
  int[] positions() {
    return positions;
  }

  /** The position after each vertex's subtree. The caller may take over the array. */
  int[] ends() {
    return ends;
  }

  /** Puts each vertex at its position. */
  void fill(int[] line) {
    for (int vertex = 0; vertex < parents.length; vertex++) {
      if (contains(vertex)) {
        line[positions[vertex]] = vertex;
      }
    }
  }

  /** For each position of a forest that is numbered from 0, that of its parent. */
  int[] parentPositions() {
    int[] result = new int[count];
    for (int vertex = 0; vertex < parents.length; vertex++) {
      if (contains(vertex)) {
        int parent = parents[vertex];
        result[positions[vertex]] = parent == ROOT ? Cover.NONE : positions[parent];
      }
    }
    return result;
  }

  /** Turns sizes into ends. The heavy child follows its parent; the others fill in from the end. */
  private void place(int[] order, BitSet heavy, int firstPosition) {
    int[] taken = new int[parents.length];
    int nextRoot = firstPosition;
    for (int i = count - 1; i >= 0; i--) {
      int vertex = order[i];
      int parent = parents[vertex];
      int size = ends[vertex];
      if (parent == ROOT) {
        positions[vertex] = nextRoot;
        nextRoot += size;
      } else if (heavy.get(vertex)) {
        positions[vertex] = positions[parent] + 1;
      } else {
        taken[parent] += size;
        positions[vertex] = ends[parent] - taken[parent];
      }
      ends[vertex] = positions[vertex] + size;
    }
    for (int vertex = 0; vertex < parents.length; vertex++) {
      if (!contains(vertex)) {
        positions[vertex] = Cover.NONE;
      }
    }
  }

  /** Lists the forest with children before parents, and counts it. Leaves {@code waiting} zero. */
  private static int childrenFirst(int[] parents, int[] order, int[] waiting) {
    for (int parent : parents) {
      if (parent >= 0) {
        waiting[parent]++;
      }
    }
    int count = 0;
    for (int vertex = 0; vertex < parents.length; vertex++) {
      if (waiting[vertex] == 0 && parents[vertex] != OUTSIDE) {
        order[count++] = vertex;
      }
    }
    for (int next = 0; next < count; next++) {
      int parent = parents[order[next]];
      if (parent != ROOT && --waiting[parent] == 0) {
        order[count++] = parent;
      }
    }
    return count;
  }
}
