package io.joinreach.indexer.graph;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A graph's strong components and the acyclic graph between them, in O(n + m) time.
 *
 * <p>Vertices of one component have the same predecessors, so a cover need only describe the
 * components. Each graph is condensed alone: splitting components by the other graphs', as section
 * 1.1 does, can make a planar graph non-planar and assumes one common target.
 */
public final class Condensation {
  /** The component of a vertex that the graph lacks. */
  public static final int ABSENT = -1;

  private final int[] components;
  private final Adjacency members;
  private final Digraph dag;

  private Condensation(int[] components, Digraph dag) {
    this.components = components;
    this.members = Adjacency.positionsOf(components, dag.vertexCount());
    this.dag = dag;
  }

  /** Condenses the {@code present} vertices, which include the ends of every arc. */
  public static Condensation of(Digraph graph, BitSet present) {
    int[] components = new int[graph.vertexCount()];
    Arrays.fill(components, ABSENT);
    int count = 0;
    if (graph.isAcyclic()) {
      for (int vertex = present.nextSetBit(0); vertex >= 0; ) {
        components[vertex] = count++;
        vertex = present.nextSetBit(vertex + 1);
      }
    } else {
      count = new StrongComponents(graph.out(), components).number(present);
    }
    boolean unchanged = count == components.length && isIdentity(components);
    return new Condensation(components, unchanged ? graph : between(graph, components, count));
  }

  /** A ranking as a dipath of its levels. {@code levels} is taken over; unranked is negative. */
  public static Condensation ofLevels(int[] levels, int levelCount) {
    int[] lower = new int[Math.max(0, levelCount - 1)];
    int[] higher = new int[lower.length];
    Arrays.setAll(lower, level -> level);
    Arrays.setAll(higher, level -> level + 1);
    return new Condensation(levels, Digraph.of(levelCount, lower, higher));
  }

  /** The vertices of the graph's numbering, those that it lacks included. */
  public int vertexCount() {
    return components.length;
  }

  public int component(int vertex) {
    return components[vertex];
  }

  /** The vertices of each component, ascending. */
  public Adjacency members() {
    return members;
  }

  public Digraph dag() {
    return dag;
  }

  private static boolean isIdentity(int[] components) {
    for (int vertex = 0; vertex < components.length; vertex++) {
      if (components[vertex] != vertex) {
        return false;
      }
    }
    return true;
  }

  private static Digraph between(Digraph graph, int[] components, int count) {
    Adjacency out = graph.out();
    int[] from = new int[out.size()];
    int[] to = new int[out.size()];
    for (int vertex = 0; vertex < components.length; vertex++) {
      for (int arc = out.start(vertex); arc < out.end(vertex); arc++) {
        from[arc] = components[vertex];
        to[arc] = components[out.get(arc)];
      }
    }
    return Digraph.of(count, from, to);
  }
}
