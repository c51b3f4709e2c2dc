package io.joinreach.indexer.cover.lattice;

import static io.joinreach.indexer.cover.Cover.NONE;

import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tests whether a DAG is a partial lattice: whether every two vertices with a common predecessor
 * have a greatest one.
 */
final class LatticeProperty {
  /** A few seconds' work. */
  private static final long ALLOWANCE = 200_000_000;

  private static final int SAMPLED_PAIRS = 8;

  private LatticeProperty() {}

  /**
   * Returns whether the graph was shown to be a partial lattice within the allowance, and refuses
   * it if it was shown not to be.
   *
   * <p>A vertex with two immediate successors is their meet, so it has all its own meets if they
   * have theirs. Only the other vertices, the <em>meet-irreducible</em> ones, need a pass each.
   */
  static boolean prove(Digraph dag, Meets meets, Meets.Reachability reachability)
      throws CoverRefusal {
    BitSet followsJoin = successorsOfJoins(dag);
    long stepsLeft = ALLOWANCE;
    for (int v = 0; v < dag.vertexCount(); v++) {
      if (!followsJoin.get(v) || !isMeetIrreducible(dag.out(), v, meets, reachability)) {
        continue;
      }
      if (stepsLeft <= 0) {
        return false;
      }
      meets.findWith(v, predecessors(dag, v)::get, reachability);
      stepsLeft -= (long) dag.vertexCount() + dag.arcCount();
    }
    return true;
  }

  /** The predecessors of any other vertex are a dipath, on which every subset has a greatest. */
  private static BitSet successorsOfJoins(Digraph dag) {
    Adjacency in = dag.in();
    BitSet found = new BitSet();
    for (int v : dag.topologicalOrder()) {
      if (in.degree(v) > 1 || (in.degree(v) == 1 && found.get(in.get(in.start(v))))) {
        found.set(v);
      }
    }
    return found;
  }

  private static boolean isMeetIrreducible(
      Adjacency out, int v, Meets meets, Meets.Reachability reachability) {
    int earliest = NONE;
    for (int arc = out.start(v); arc < out.end(v); arc++) {
      if (earliest == NONE || meets.position(out.get(arc)) < meets.position(earliest)) {
        earliest = out.get(arc);
      }
    }
    for (int arc = out.start(v); arc < out.end(v); arc++) {
      if (!reachability.reaches(earliest, out.get(arc))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a few pairs that are next to each other in the order have meets. Linear time. */
  static boolean holdsForSample(Digraph dag, int[] topologicalOrder) {
    int pairs = topologicalOrder.length - 1;
    int samples = Math.min(SAMPLED_PAIRS, pairs);
    for (int sample = 1; sample <= samples; sample++) {
      int later = (int) ((long) sample * pairs / samples);
      BitSet common = predecessors(dag, topologicalOrder[later]);
      common.and(predecessors(dag, topologicalOrder[later - 1]));
      if (common.stream().filter(v -> !hasArcInto(dag.out(), v, common)).count() > 1) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasArcInto(Adjacency out, int v, BitSet heads) {
    return IntStream.range(out.start(v), out.end(v)).anyMatch(arc -> heads.get(out.get(arc)));
  }

  static BitSet predecessors(Digraph dag, int target) {
    Adjacency in = dag.in();
    BitSet found = new BitSet(dag.vertexCount());
    IntArrayList open = IntArrayList.of(target);
    found.set(target);
    while (!open.isEmpty()) {
      int v = open.popInt();
      for (int arc = in.start(v); arc < in.end(v); arc++) {
        if (!found.get(in.get(arc))) {
          found.set(in.get(arc));
          open.push(in.get(arc));
        }
      }
    }
    return found;
  }
}
