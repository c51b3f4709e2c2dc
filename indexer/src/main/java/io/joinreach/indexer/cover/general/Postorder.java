package io.joinreach.indexer.cover.general;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Lines for a tree cover: postorders of a spanning forest along in-arcs. */
final class Postorder {
  private static final int NO_OWNER = -1;

  private Postorder() {}

  /**
   * The postorder of a depth-first search that takes the deepest vertex first. It is topological,
   * and keeps the main line of a history together.
   */
  static int[] depthFirst(Digraph dag, int[] topologicalOrder) {
    int[] depths = new int[dag.vertexCount()];
    Adjacency in = dag.in();
    for (int vertex : topologicalOrder) {
      for (int arc = in.start(vertex); arc < in.end(vertex); arc++) {
        depths[vertex] = Math.max(depths[vertex], depths[in.get(arc)] + 1);
      }
    }
    int[] shallowness = new int[depths.length];
    Arrays.setAll(shallowness, vertex -> depths.length - 1 - depths[vertex]);
    int[] deepestFirst = Adjacency.positionsOf(shallowness, depths.length).values();
    return search(dag, deepestFirst, (tail, head) -> true);
  }

  /**
   * Agrawal, Borgida and Jagadish's forest: a vertex hangs from the out-neighbour that reaches
   * most, because all that this one reaches then find the vertex in an interval that they have
   * anyway. What a vertex reaches is estimated from below. Siblings keep the given order.
   */
  static int[] widestOwner(Digraph dag, int[] topologicalOrder) {
    float[] reach = new float[dag.vertexCount()];
    int[] owners = new int[reach.length];
    Adjacency out = dag.out();
    for (int i = reach.length - 1; i >= 0; i--) {
      int vertex = topologicalOrder[i];
      int owner = NO_OWNER;
      float others = 0;
      for (int arc = out.start(vertex); arc < out.end(vertex); arc++) {
        int head = out.get(arc);
        owner = owner == NO_OWNER || reach[head] > reach[owner] ? head : owner;
        others++;
      }
      owners[vertex] = owner;
      reach[vertex] = owner == NO_OWNER ? 1 : reach[owner] + others;
    }
    return search(dag, topologicalOrder, (tail, head) -> owners[tail] == head);
  }

  private interface ArcFilter {
    boolean follows(int tail, int head);
  }

  /** Searches from the sinks, and takes sinks and in-neighbours in the order of preference. */
  private static int[] search(Digraph dag, int[] preference, ArcFilter filter) {
    Adjacency in = dag.in();
    Adjacency out = dag.out();
    int[] tails = new int[in.size()];
    int[] nextArc = new int[preference.length];
    Arrays.setAll(nextArc, in::start);
    for (int tail : preference) {
      for (int arc = out.start(tail); arc < out.end(tail); arc++) {
        tails[nextArc[out.get(arc)]++] = tail;
      }
    }
    Arrays.setAll(nextArc, in::start);

    int[] line = new int[preference.length];
    int count = 0;
    boolean[] seen = new boolean[preference.length];
    IntArrayList path = new IntArrayList();
    for (int root : preference) {
      if (out.degree(root) == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int head = path.topInt();
        if (nextArc[head] == in.end(head)) {
          line[count++] = path.popInt();
          continue;
        }
        int tail = tails[nextArc[head]++];
        if (!seen[tail] && filter.follows(tail, head)) {
          seen[tail] = true;
          path.push(tail);
        }
      }
    }
    return line;
  }
}
