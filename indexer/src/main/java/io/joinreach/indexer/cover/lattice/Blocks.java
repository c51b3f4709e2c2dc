package io.joinreach.indexer.cover.lattice;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The block decomposition of Munro, Sandlund and Sinnamon.
 *
 * <p>In topological order, whenever a vertex has at least sqrt(n) predecessors that are in no block
 * yet, they form a block with that vertex as its <em>header</em>. What remains is the last block,
 * which has none. So at most sqrt(n) blocks have a header, no other vertex has sqrt(n) predecessors
 * in its own block, and no arc leads to an earlier block.
 */
final class Blocks {
  private static final int UNPLACED = Integer.MAX_VALUE;

  private final Digraph dag;
  private final int[] block;
  private final IntArrayList headers = new IntArrayList();

  /** The in-arcs, from which a search drops for good those that leave a finished block. */
  private final int[] tails;

  private final int[] tailsEnd;
  private final int[] seenFrom;

  Blocks(Digraph dag, int[] topologicalOrder) {
    this.dag = dag;
    int n = dag.vertexCount();
    block = new int[n];
    Arrays.fill(block, UNPLACED);
    tails = new int[dag.arcCount()];
    Arrays.setAll(tails, dag.in()::get);
    tailsEnd = new int[n];
    Arrays.setAll(tailsEnd, dag.in()::end);
    seenFrom = Cover.nones(n);

    IntArrayList found = new IntArrayList();
    for (int v : topologicalOrder) {
      findUnplacedPredecessors(v, found);
      if ((long) found.size() * found.size() >= n) {
        found.forEach(member -> block[member] = headers.size());
        headers.add(v);
      }
    }
    Arrays.setAll(block, v -> Math.min(block[v], headers.size()));
  }

  private void findUnplacedPredecessors(int target, IntArrayList found) {
    found.clear();
    found.add(target);
    for (int i = 0; i < found.size(); i++) {
      int v = found.getInt(i);
      for (int arc = tailsEnd[v] - 1; arc >= dag.in().start(v); arc--) {
        int u = tails[arc];
        if (block[u] != UNPLACED) {
          tails[arc] = tails[--tailsEnd[v]];
        } else if (seenFrom[u] != target) {
          seenFrom[u] = target;
          found.add(u);
        }
      }
    }
  }

  /** How many blocks there are, with the last, which may be empty. */
  int count() {
    return headers.size() + 1;
  }

  /** A block's header, or {@link Cover#NONE} for the last. */
  int header(int blockNumber) {
    return blockNumber < headers.size() ? headers.getInt(blockNumber) : Cover.NONE;
  }

  int of(int vertex) {
    return block[vertex];
  }

  /** The graph of the arcs that stay in one block, which holds every dipath that does. */
  Digraph innerGraph() {
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    Adjacency in = dag.in();
    for (int v = 0; v < block.length; v++) {
      for (int arc = in.start(v); arc < in.end(v); arc++) {
        if (block[in.get(arc)] == block[v]) {
          from.add(in.get(arc));
          to.add(v);
        }
      }
    }
    return Digraph.of(block.length, from.toIntArray(), to.toIntArray());
  }
}
