package io.joinreach.indexer.graph;

import java.util.Arrays;

/** A list of integers for each vertex, in two flat arrays. Immutable. */
public final class Adjacency {
  private final int[] starts;
  private final int[] values;

  /** Takes over the arrays: vertex v has {@code values[starts[v]]} up to {@code starts[v + 1]}. */
  public Adjacency(int[] starts, int[] values) {
    this.starts = starts;
    this.values = values;
  }

  /** Lists, for each key below {@code keyCount}, where it occurs. Negative keys are left out. */
  public static Adjacency positionsOf(int[] keys, int keyCount) {
    int[] starts = new int[keyCount + 1];
    for (int key : keys) {
      if (key >= 0) {
        starts[key]++;
      }
    }
    accumulate(starts);
    int[] positions = new int[starts[keyCount]];
    for (int position = keys.length - 1; position >= 0; position--) {
      if (keys[position] >= 0) {
        positions[--starts[keys[position]]] = position;
      }
    }
    return new Adjacency(starts, positions);
  }

  public int vertexCount() {
    return starts.length - 1;
  }

  /** The length of all lists together. */
  public int size() {
    return starts[starts.length - 1];
  }

  public int start(int vertex) {
    return starts[vertex];
  }

  public int end(int vertex) {
    return starts[vertex + 1];
  }

  public int degree(int vertex) {
    return end(vertex) - start(vertex);
  }

  public int get(int index) {
    return values[index];
  }

  /** The starts themselves, not to be changed. */
  public int[] starts() {
    return starts;
  }

  /** The values themselves, not to be changed. */
  public int[] values() {
    return values;
  }

  /** The lists of {@code heads[i]} by {@code tails[i]}, ascending, without repeats or loops. */
  static Adjacency ofArcs(int vertexCount, int[] tails, int[] heads) {
    Adjacency arcs = positionsOf(tails, vertexCount);
    int[] starts = arcs.starts;
    int[] values = arcs.values;
    Arrays.setAll(values, i -> heads[values[i]]);
    int kept = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      int from = starts[vertex];
      int to = starts[vertex + 1];
      if (to - from > 1) {
        Arrays.sort(values, from, to);
      }
      starts[vertex] = kept;
      int previous = -1;
      for (int i = from; i < to; i++) {
        int head = values[i];
        if (head != previous && head != vertex) {
          values[kept++] = head;
        }
        previous = head;
      }
    }
    starts[vertexCount] = kept;
    return new Adjacency(starts, kept == values.length ? values : Arrays.copyOf(values, kept));
  }

  /** The same arcs listed from their other ends, ascending. */
  Adjacency transposed() {
    int[] otherStarts = new int[starts.length];
    for (int value : values) {
      otherStarts[value]++;
    }
    accumulate(otherStarts);
    int[] otherValues = new int[values.length];
    for (int vertex = vertexCount() - 1; vertex >= 0; vertex--) {
      for (int i = start(vertex); i < end(vertex); i++) {
        otherValues[--otherStarts[values[i]]] = vertex;
      }
    }
    return new Adjacency(otherStarts, otherValues);
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
