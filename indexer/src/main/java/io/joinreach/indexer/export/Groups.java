package io.joinreach.indexer.export;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Condensation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The strong components of the join, which section 1.1 calls subcomponents: vertices that share a
 * strong component in every graph. They are numbered so that a group reaches only later ones.
 *
 * <p>A vertex that some graph lacks reaches nothing else in the join, and is in no group.
 */
final class Groups {
  static final int NONE = -1;

  private final int[] groupOf;
  private final Adjacency members;

  /** Groups the vertices below {@code realCount}. The others only carry paths. */
  Groups(List<Condensation> graphs, int realCount) {
    groupOf = new int[realCount];
    int[] vertices =
        IntStream.range(0, groupOf.length)
            .filter(v -> graphs.stream().allMatch(g -> g.component(v) != Condensation.ABSENT))
            .toArray();
    for (Condensation graph : graphs.reversed()) {
      int[] order = graph.dag().topologicalOrder();
      int[] position = new int[order.length];
      for (int i = 0; i < order.length; i++) {
        position[order[i]] = i;
      }
      vertices = CountingSort.byKey(vertices, order.length, v -> position[graph.component(v)]);
    }
    Arrays.fill(groupOf, NONE);
    int count = 0;
    for (int i = 0; i < vertices.length; i++) {
      if (i == 0 || !alwaysTogether(graphs, vertices[i - 1], vertices[i])) {
        count++;
      }
      groupOf[vertices[i]] = count - 1;
    }
    members = Adjacency.positionsOf(groupOf, count);
  }

  int count() {
    return members.vertexCount();
  }

  /** The group of a vertex, or {@link #NONE}. */
  int of(int vertex) {
    return groupOf[vertex];
  }

  Adjacency members() {
    return members;
  }

  /** The member at which the arcs of a group start and end. */
  int representative(int group) {
    return members.get(members.start(group));
  }

  /** The arcs that one cycle through each group of two or more takes. */
  int cycleArcs() {
    return IntStream.range(0, count()).map(members::degree).filter(size -> size > 1).sum();
  }

  /** The component of each group in one of the graphs. */
  int[] componentsIn(Condensation graph) {
    int[] components = new int[count()];
    Arrays.setAll(components, group -> graph.component(representative(group)));
    return components;
  }

  private static boolean alwaysTogether(List<Condensation> graphs, int a, int b) {
    for (Condensation graph : graphs) {
      if (graph.component(a) != graph.component(b)) {
        return false;
      }
    }
    return true;
  }
}
