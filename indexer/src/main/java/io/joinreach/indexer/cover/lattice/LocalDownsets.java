package io.joinreach.indexer.cover.lattice;

import static io.joinreach.indexer.cover.Cover.NONE;
import static io.joinreach.indexer.cover.Cover.nones;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Shares out the <em>local downsets</em>, each vertex's predecessors in its own block, among
 * pieces. A piece serves a whole dipath: the local downsets along it grow, so each is a prefix.
 */
final class LocalDownsets {
  private final Blocks blocks;
  private final Adjacency in;

  /** The next vertex in the same piece, and whether there is one before. */
  private final int[] next;

  private final boolean[] extendsAnother;
  private long slotCount;

  private final int[] visitedBy;
  private int search;

  /** Plans the pieces, in memory that is linear however large they will be. */
  LocalDownsets(Blocks blocks, int[] topologicalOrder) {
    this.blocks = blocks;
    Digraph inner = blocks.innerGraph();
    in = inner.in();
    next = nones(inner.vertexCount());
    extendsAnother = new boolean[next.length];
    visitedBy = new int[next.length];

    int[] sizes = new int[next.length];
    IntArrayList downset = new IntArrayList();
    for (int v : topologicalOrder) {
      downset.clear();
      search++;
      appendUnvisitedPredecessors(v, downset);
      sizes[v] = downset.size();
      slotCount += sizes[v];
      int extended = largestUnextendedNeighbour(v, sizes);
      if (extended != NONE) {
        next[extended] = v;
        extendsAnother[v] = true;
        slotCount -= sizes[extended];
      }
    }
  }

  private int largestUnextendedNeighbour(int v, int[] sizes) {
    int largest = NONE;
    for (int arc = in.start(v); arc < in.end(v); arc++) {
      int u = in.get(arc);
      if (next[u] == NONE && (largest == NONE || sizes[u] > sizes[largest])) {
        largest = u;
      }
    }
    return largest;
  }

  private void appendUnvisitedPredecessors(int target, IntArrayList list) {
    visitedBy[target] = search;
    list.add(target);
    for (int i = list.size() - 1; i < list.size(); i++) {
      int v = list.getInt(i);
      for (int arc = in.start(v); arc < in.end(v); arc++) {
        if (visitedBy[in.get(arc)] != search) {
          visitedBy[in.get(arc)] = search;
          list.add(in.get(arc));
        }
      }
    }
  }

  long slotCount() {
    return slotCount;
  }

  /** Lays the pieces end to end, block by block. */
  DownsetLine layOut() {
    int[] blockOfFirst = new int[next.length];
    Arrays.setAll(blockOfFirst, v -> extendsAnother[v] ? NONE : blocks.of(v));
    Adjacency firsts = Adjacency.positionsOf(blockOfFirst, blocks.count());
    IntArrayList line = new IntArrayList(Math.toIntExact(slotCount));
    int[] pieceStarts = new int[firsts.size()];
    int[] from = new int[next.length];
    int[] to = new int[next.length];
    for (int piece = 0; piece < pieceStarts.length; piece++) {
      pieceStarts[piece] = line.size();
      search++;
      for (int v = firsts.get(piece); v != NONE; v = next[v]) {
        appendUnvisitedPredecessors(v, line);
        from[v] = pieceStarts[piece];
        to[v] = line.size();
      }
    }
    return new DownsetLine(line.toIntArray(), pieceStarts, from, to);
  }
}
