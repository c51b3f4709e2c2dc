package io.joinreach.benchmarks.workload;

import io.joinreach.core.query.Direction;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph as adjacency arrays that lead from a target into its closure. */
public final class GraphSide implements Side {
  /** Closures are counted for this many words of sources at a time. */
  private static final int WORDS = 8;

  private final int[] starts;
  private final int[] neighbours;
  private final Condensation components;
  private final boolean componentsFormForest;
  private int @Nullable [] closureSizes;

  GraphSide(ArcList arcs, int size, Direction direction) {
    Digraph forward = Digraph.of(size, arcs.from(), arcs.to());
    Digraph graph = direction == Direction.PREDECESSORS ? forward : forward.reversed();
    starts = new int[size + 1];
    Arrays.setAll(starts, vertex -> vertex == 0 ? 0 : graph.in().end(vertex - 1));
    neighbours = new int[starts[size]];
    Arrays.setAll(neighbours, graph.in()::get);
    BitSet all = new BitSet();
    all.set(0, size);
    components = Condensation.of(graph, all);
    Digraph dag = components.dag();
    componentsFormForest = neverBranches(dag.in(), dag) || neverBranches(dag.out(), dag);
  }

  @Override
  public int vertexCount() {
    return starts.length - 1;
  }

  /** Returns where each vertex's neighbours start, and at the end their total. */
  public int[] starts() {
    return starts;
  }

  public int[] neighbours() {
    return neighbours;
  }

  /** Whether this is a rooted forest, so that a search meets no vertex twice. */
  public boolean isForest() {
    return componentsFormForest && !hasCycles();
  }

  public boolean hasCycles() {
    return components.dag().vertexCount() < vertexCount();
  }

  /** Returns the strong components, whose arcs lead towards the target. */
  public Condensation components() {
    return components;
  }

  /**
   * Writes a component's vertices from {@code out[offset]} on, and returns the offset after them.
   */
  public int writeMembers(int component, int[] out, int offset) {
    Adjacency members = components.members();
    System.arraycopy(
        members.values(), members.start(component), out, offset, members.degree(component));
    return offset + members.degree(component);
  }

  @Override
  public int[] closureSizes() {
    if (closureSizes == null) {
      int[] order = components.dag().topologicalOrder();
      int[] sizes = componentsFormForest ? sumSizes(order) : countBits(order);
      closureSizes =
          IntStream.range(0, vertexCount()).map(v -> sizes[components.component(v)]).toArray();
    }
    return closureSizes;
  }

  private int[] sumSizes(int[] order) {
    Adjacency in = components.dag().in();
    int[] sizes = new int[order.length];
    for (int vertex = 0; vertex < vertexCount(); vertex++) {
      sizes[components.component(vertex)]++;
    }
    for (int component : order) {
      for (int arc = in.start(component); arc < in.end(component); arc++) {
        sizes[component] += sizes[in.get(arc)];
      }
    }
    return sizes;
  }

  private int[] countBits(int[] order) {
    int[] sizes = new int[order.length];
    long[] reached = new long[order.length * WORDS];
    for (int first = 0; first < vertexCount(); first += WORDS * Long.SIZE) {
      Arrays.fill(reached, 0);
      for (int bit = 0; bit < Math.min(WORDS * Long.SIZE, vertexCount() - first); bit++) {
        reached[components.component(first + bit) * WORDS + bit / Long.SIZE] |= 1L << bit;
      }
      for (int component : order) {
        sizes[component] += inherit(reached, component);
      }
    }
    return sizes;
  }

  /** Gives a component the bits of those that lead to it, and counts them. */
  private int inherit(long[] reached, int component) {
    Adjacency in = components.dag().in();
    int base = component * WORDS;
    for (int arc = in.start(component); arc < in.end(component); arc++) {
      int source = in.get(arc) * WORDS;
      for (int word = 0; word < WORDS; word++) {
        reached[base + word] |= reached[source + word];
      }
    }
    int count = 0;
    for (int word = 0; word < WORDS; word++) {
      count += Long.bitCount(reached[base + word]);
    }
    return count;
  }

  private static boolean neverBranches(Adjacency arcs, Digraph dag) {
    return IntStream.range(0, dag.vertexCount()).allMatch(vertex -> arcs.degree(vertex) <= 1);
  }
}
