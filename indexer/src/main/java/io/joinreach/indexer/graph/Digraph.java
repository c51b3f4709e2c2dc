package io.joinreach.indexer.graph;

/**
 * A directed graph on the vertices 0 to n - 1, with no repeated arc and no loop. Immutable.
 *
 * @param out the heads of each vertex's arcs, ascending
 * @param in the tails of each vertex's arcs, ascending
 */
public record Digraph(Adjacency out, Adjacency in) {
  /** The graph of the arcs {@code from[i]} to {@code to[i]}, less repeats and loops. */
  public static Digraph of(int vertexCount, int[] from, int[] to) {
    Adjacency out = Adjacency.ofArcs(vertexCount, from, to);
    return new Digraph(out, out.transposed());
  }

  public int vertexCount() {
    return out.vertexCount();
  }

  public int arcCount() {
    return out.size();
  }

  public Digraph reversed() {
    return new Digraph(in, out);
  }

  /** The vertices of an acyclic graph, each after all its predecessors. */
  public int[] topologicalOrder() {
    int[] order = new int[vertexCount()];
    if (peel(order) < order.length) {
      throw new IllegalStateException("the graph has a cycle");
    }
    return order;
  }

  public boolean isAcyclic() {
    return peel(new int[vertexCount()]) == vertexCount();
  }

  /** Removes sources into {@code order} while there are any (Kahn, 1962), and counts them. */
  private int peel(int[] order) {
    int[] waiting = new int[order.length];
    int count = 0;
    for (int vertex = 0; vertex < order.length; vertex++) {
      waiting[vertex] = in.degree(vertex);
      if (waiting[vertex] == 0) {
        order[count++] = vertex;
      }
    }
    for (int next = 0; next < count; next++) {
      for (int arc = out.start(order[next]); arc < out.end(order[next]); arc++) {
        if (--waiting[out.get(arc)] == 0) {
          order[count++] = out.get(arc);
        }
      }
    }
    return count;
  }
}
