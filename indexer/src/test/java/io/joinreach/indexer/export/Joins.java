package io.joinreach.indexer.export;

import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Oracle;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** The join by brute force, and inputs for it. */
final class Joins {
  private Joins() {}

  /** What each vertex below {@code realCount} reaches, below that, in every graph. */
  static BitSet[] closure(List<Digraph> graphs, int realCount) {
    BitSet[] closure = new BitSet[realCount];
    for (int vertex = 0; vertex < realCount; vertex++) {
      closure[vertex] = new BitSet();
      closure[vertex].set(0, realCount);
      for (Digraph graph : graphs) {
        closure[vertex].and(Oracle.successors(graph, vertex));
      }
    }
    return closure;
  }

  /** The arcs of the smallest graph with this closure, by the definition. */
  static int reductionArcs(BitSet[] closure) {
    int arcs = 0;
    for (int a = 0; a < closure.length; a++) {
      if (groupOf(closure, a).cardinality() > 1) {
        arcs++;
      }
      if (groupOf(closure, a).nextSetBit(0) != a) {
        continue;
      }
      BitSet direct = strictlyAfter(closure, a);
      strictlyAfter(closure, a).stream().forEach(via -> direct.andNot(strictlyAfter(closure, via)));
      arcs += (int) direct.stream().filter(b -> groupOf(closure, b).nextSetBit(0) == b).count();
    }
    return arcs;
  }

  static Condensation condensed(Digraph graph) {
    BitSet all = new BitSet();
    all.set(0, graph.vertexCount());
    return Condensation.of(graph, all);
  }

  /** The dipath that visits the vertices in this order. */
  static Digraph dipath(int[] order) {
    return Graphs.renamed(Graphs.chain(order.length), order, order.length);
  }

  /** A graph that is covered by {@code width} dipaths, with arcs between them near and far. */
  static Digraph narrow(Random random, int n, int width) {
    Graphs.Arcs arcs = new Graphs.Arcs();
    for (int vertex = 0; vertex + width < n; vertex++) {
      arcs.add(vertex, vertex + width);
      arcs.add(vertex, vertex + 1 + random.nextInt(Math.min(n - vertex - 1, 1 + n / 16)));
    }
    return arcs.build(n);
  }

  private static BitSet groupOf(BitSet[] closure, int vertex) {
    BitSet group = new BitSet();
    closure[vertex].stream().filter(other -> closure[other].get(vertex)).forEach(group::set);
    return group;
  }

  private static BitSet strictlyAfter(BitSet[] closure, int vertex) {
    BitSet after = (BitSet) closure[vertex].clone();
    after.andNot(groupOf(closure, vertex));
    return after;
  }
}
