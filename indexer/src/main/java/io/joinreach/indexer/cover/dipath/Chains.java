package io.joinreach.indexer.cover.dipath;

import static io.joinreach.indexer.cover.Cover.NONE;
import static io.joinreach.indexer.cover.Cover.nones;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A partition of a DAG into chains, in each of which every vertex reaches the next.
 *
 * <p>The fewest chains are as many as the graph's <em>width</em>, the most vertices of which none
 * reaches another (Dilworth). They are a maximum matching of vertices to later ones in the
 * transitive closure (Fulkerson), which is searched here without being built: a greedy pass, and
 * then rounds of augmenting paths that take O(n + m) time each. The work stops at an allowance, so
 * on a large, wide graph the result may have more chains than the fewest.
 */
final class Chains {
  private final Adjacency in;
  private final int[] order;
  private final int[] next;
  private final int[] previous;
  private final IntArrayList frontier = new IntArrayList();
  private int count;
  private long stepsLeft;
  private boolean fewest;

  private Chains(Digraph dag, long allowance) {
    in = dag.in();
    order = dag.topologicalOrder();
    next = nones(order.length);
    previous = nones(order.length);
    count = order.length;
    stepsLeft = allowance;
  }

  /** The fewest chains that can be found in linear time and about {@code allowance} more steps. */
  static Chains of(Digraph dag, long allowance) {
    Chains chains = new Chains(dag, allowance);
    chains.extendGreedily();
    while (!chains.fewest && chains.stepsLeft > 0) {
      chains.fewest = !chains.augment();
      chains.stepsLeft -= (long) dag.vertexCount() + dag.arcCount();
    }
    return chains;
  }

  /** Puts each vertex at the end of a chain that reaches it, if there is one. */
  private void extendGreedily() {
    // Ends are only ever used up, so an in-arc that has led to none need never be tried again.
    int[] untriedArc = new int[order.length];
    Arrays.setAll(untriedArc, in::start);
    IntArrayList path = new IntArrayList();
    for (int v : order) {
      int end = endAmongNeighbours(v);
      path.clear();
      path.push(v);
      while (end == NONE && !path.isEmpty() && stepsLeft-- > 0) {
        int u = path.topInt();
        if (u != v && next[u] == NONE) {
          end = u;
        } else if (untriedArc[u] < in.end(u)) {
          path.push(in.get(untriedArc[u]));
        } else {
          path.popInt();
          if (!path.isEmpty()) {
            untriedArc[path.topInt()]++;
          }
        }
      }
      if (end != NONE) {
        link(end, v);
        count--;
      }
    }
  }

  private int endAmongNeighbours(int v) {
    for (int arc = in.start(v); arc < in.end(v); arc++) {
      if (next[in.get(arc)] == NONE) {
        return in.get(arc);
      }
    }
    return NONE;
  }

  /**
   * From the start of each chain, looks for a predecessor that ends a chain, or whose next vertex
   * could in turn find another. The searches share their marks. Returns whether any succeeded.
   */
  private boolean augment() {
    int before = count;
    int[] offeredTo = nones(order.length);
    IntArrayList seekers = new IntArrayList();
    for (int start : order) {
      if (previous[start] != NONE) {
        continue;
      }
      int end = NONE;
      seekers.clear();
      seekers.add(start);
      for (int i = 0; i < seekers.size() && end == NONE; i++) {
        end = offerPredecessors(seekers.getInt(i), offeredTo, seekers);
      }
      if (end != NONE) {
        count--;
      }
      while (end != NONE) {
        int released = previous[offeredTo[end]];
        link(end, offeredTo[end]);
        end = released;
      }
    }
    return count < before;
  }

  /** Offers a seeker its unmarked predecessors, and returns the first that ends a chain. */
  private int offerPredecessors(int seeker, int[] offeredTo, IntArrayList seekers) {
    frontier.clear();
    frontier.add(seeker);
    for (int i = 0; i < frontier.size(); i++) {
      int v = frontier.getInt(i);
      for (int arc = in.start(v); arc < in.end(v); arc++) {
        int u = in.get(arc);
        if (offeredTo[u] == NONE) {
          offeredTo[u] = seeker;
          if (next[u] == NONE) {
            return u;
          }
          seekers.add(next[u]);
          frontier.add(u);
        }
      }
    }
    return NONE;
  }

  private void link(int earlier, int later) {
    next[earlier] = later;
    previous[later] = earlier;
  }

  int count() {
    return count;
  }

  /** Whether no partition has fewer chains, so that {@link #count} is the width. */
  boolean isFewest() {
    return fewest;
  }

  /**
   * The vertices of each chain in order, and the chains in the topological order of their starts.
   */
  Adjacency vertices() {
    int[] starts = new int[count + 1];
    int[] vertices = new int[order.length];
    int chain = 0;
    int size = 0;
    for (int first : order) {
      if (previous[first] == NONE) {
        for (int v = first; v != NONE; v = next[v]) {
          vertices[size++] = v;
        }
        starts[++chain] = size;
      }
    }
    return new Adjacency(starts, vertices);
  }
}
