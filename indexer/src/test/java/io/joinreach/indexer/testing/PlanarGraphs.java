package io.joinreach.indexer.testing;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs.Arcs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** Generated planar and nearly planar graphs. */
public final class PlanarGraphs {
  private PlanarGraphs() {}

  /** One side of a triangle, which lies to its left. */
  private record Side(int from, int to) {}

  /**
   * A maximal planar DAG of at least three vertices, made by splitting faces and flipping edges.
   */
  public static Digraph randomTriangulation(Random random, int n) {
    Map<Side, Integer> apex = new HashMap<>();
    putTriangle(apex, 0, 1, 2);
    putTriangle(apex, 0, 2, 1);
    IntArrayList ends = IntArrayList.of(0, 1, 1, 2, 2, 0);
    for (int v = 3; v < n; v++) {
      int dart = random.nextInt(ends.size());
      int a = ends.getInt(dart);
      int b = ends.getInt(dart ^ 1);
      int c = apex.get(new Side(a, b));
      putTriangle(apex, a, b, v);
      putTriangle(apex, b, c, v);
      putTriangle(apex, c, a, v);
      ends.addAll(IntArrayList.of(a, v, b, v, c, v));
      flip(apex, ends, random.nextInt(ends.size()));
      flip(apex, ends, random.nextInt(ends.size()));
    }
    return acyclic(random, Graphs.of(n, ends.toIntArray()));
  }

  private static void putTriangle(Map<Side, Integer> apex, int a, int b, int c) {
    apex.put(new Side(a, b), c);
    apex.put(new Side(b, c), a);
    apex.put(new Side(c, a), b);
  }

  private static void flip(Map<Side, Integer> apex, IntArrayList ends, int dart) {
    int a = ends.getInt(dart);
    int b = ends.getInt(dart ^ 1);
    int left = apex.get(new Side(a, b));
    int right = apex.get(new Side(b, a));
    if (left != right && !apex.containsKey(new Side(left, right))) {
      apex.remove(new Side(a, b));
      apex.remove(new Side(b, a));
      putTriangle(apex, a, right, left);
      putTriangle(apex, b, left, right);
      ends.set(dart, left);
      ends.set(dart ^ 1, right);
    }
  }

  /** A square grid with arcs to the right and downwards: a planar st-graph and a lattice. */
  public static Digraph grid(int side) {
    Arcs arcs = new Arcs();
    for (int v = 0; v < side * side; v++) {
      if (v % side > 0) {
        arcs.add(v - 1, v);
      }
      if (v >= side) {
        arcs.add(v - side, v);
      }
    }
    return arcs.build(side * side);
  }

  /** A grid in which a fifth of the arcs are turned round and a tenth go both ways. */
  public static Digraph gridWithCycles(Random random, int side) {
    Arcs arcs = new Arcs();
    Graphs.forEachArc(
        grid(side),
        (tail, head) -> {
          int chance = random.nextInt(10);
          if (chance >= 2) {
            arcs.add(tail, head);
          }
          if (chance <= 2) {
            arcs.add(head, tail);
          }
        });
    return arcs.build(side * side);
  }

  /** A {@link #grid} with arcs that leap two rows down and one column across, over the others. */
  public static Digraph gridWithBridges(Random random, int side, int bridges) {
    Arcs arcs = new Arcs();
    Graphs.forEachArc(grid(side), arcs::add);
    for (int i = 0; i < bridges; i++) {
      int tail = random.nextInt(side - 2) * side + 1 + random.nextInt(side - 1);
      arcs.add(tail, tail + 2 * side - 1);
    }
    return arcs.build(side * side);
  }

  /** A planar st-graph from 0 to 1, grown by laying new dipaths along its right-hand boundary. */
  public static Digraph planarSt(Random random, int n) {
    Arcs arcs = new Arcs();
    IntArrayList boundary = IntArrayList.of(0, 1);
    int vertices = 2;
    if (n == 2 || random.nextBoolean()) {
      arcs.add(0, 1);
    }
    while (vertices < n) {
      int leave = random.nextInt(boundary.size() - 1);
      int rejoin = Math.min(boundary.size() - 1, leave + 1 + random.nextInt(3));
      int inner = Math.min(n - vertices, random.nextInt(4));
      boundary.removeElements(leave + 1, rejoin);
      for (int i = 1; i <= inner; i++) {
        boundary.add(leave + i, vertices++);
      }
      for (int i = leave; i <= leave + inner; i++) {
        arcs.add(boundary.getInt(i), boundary.getInt(i + 1));
      }
    }
    return arcs.build(n);
  }

  /**
   * A spherical st-graph: rings of at least three vertices between two poles. Only its first ring
   * is sure to be whole, which keeps the poles from sharing a face.
   */
  public static Digraph sphericalSt(Random random, int rings, int ringSize) {
    int source = rings * ringSize;
    int sink = source + 1;
    int[] rank = Graphs.permutation(random, source);
    Arcs arcs = new Arcs();
    for (int v = 0; v < source; v++) {
      int beside = v - v % ringSize + (v + 1) % ringSize;
      arcs.add(v < ringSize ? source : v - ringSize, v);
      if (v < ringSize || random.nextBoolean()) {
        arcs.add(rank[v] < rank[beside] ? v : beside, rank[v] < rank[beside] ? beside : v);
      }
      if (v + ringSize >= source) {
        arcs.add(v, sink);
      } else if (random.nextBoolean()) {
        boolean eastwards = random.nextBoolean();
        arcs.add(eastwards ? v : beside, (eastwards ? beside : v) + ringSize);
      }
    }
    return arcs.build(sink + 1);
  }

  /** The same edges, directed along a random order of the vertices. */
  public static Digraph acyclic(Random random, Digraph graph) {
    int[] rank = Graphs.permutation(random, graph.vertexCount());
    Arcs arcs = new Arcs();
    Graphs.forEachArc(
        graph, (a, b) -> arcs.add(rank[a] < rank[b] ? a : b, rank[a] < rank[b] ? b : a));
    return arcs.build(graph.vertexCount());
  }

  /** The graph with each arc kept by the given chance, which may disconnect it. */
  public static Digraph thinned(Random random, Digraph graph, double chance) {
    Arcs arcs = new Arcs();
    Graphs.forEachArc(
        graph,
        (tail, head) -> {
          if (random.nextDouble() < chance) {
            arcs.add(tail, head);
          }
        });
    return arcs.build(graph.vertexCount());
  }
}
