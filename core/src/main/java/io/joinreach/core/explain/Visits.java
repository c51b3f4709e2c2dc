package io.joinreach.core.explain;

import java.util.Arrays;

/**
 * The vertices that a search has seen, each with the one it came from. An open-addressed table, so
 * that memory follows the search and not the graph.
 */
final class Visits {
  private static final int EMPTY = -1;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private int[] vertices = emptyTable(16);
  private int[] parents = new int[16];
  private int size;

  /** The start is its own parent. */
  Visits(int start) {
    add(start, start);
  }

  int size() {
    return size;
  }

  boolean contains(int vertex) {
    return vertices[slot(vertex)] == vertex;
  }

  /** Records a vertex that is not here yet. */
  void add(int vertex, int parent) {
    if (++size > vertices.length / 4 * 3) {
      grow();
    }
    put(vertex, parent);
  }

  /** The vertices from the start of the search to {@code end}. */
  int[] pathTo(int end) {
    int length = 1;
    for (int vertex = end; parent(vertex) != vertex; vertex = parent(vertex)) {
      length++;
    }
    int[] path = new int[length];
    for (int vertex = end; length > 0; vertex = parent(vertex)) {
      path[--length] = vertex;
    }
    return path;
  }

  int parent(int vertex) {
    return parents[slot(vertex)];
  }

  private void put(int vertex, int parent) {
    int slot = slot(vertex);
    vertices[slot] = vertex;
    parents[slot] = parent;
  }

  private int slot(int vertex) {
    int mask = vertices.length - 1;
    int slot = (vertex * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (vertices[slot] != EMPTY && vertices[slot] != vertex) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    int[] oldVertices = vertices;
    int[] oldParents = parents;
    vertices = emptyTable(oldVertices.length * 2);
    parents = new int[vertices.length];
    for (int slot = 0; slot < oldVertices.length; slot++) {
      if (oldVertices[slot] != EMPTY) {
        put(oldVertices[slot], oldParents[slot]);
      }
    }
  }

  private static int[] emptyTable(int length) {
    int[] table = new int[length];
    Arrays.fill(table, EMPTY);
    return table;
  }
}
