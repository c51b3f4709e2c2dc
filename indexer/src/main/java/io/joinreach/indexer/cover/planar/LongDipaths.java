package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;
import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Stands in for {@link Separators} in a region that is not planar. Any dipaths give exact answers;
 * only the bound on the size is lost.
 *
 * <p>The dipaths are long, and come in a shuffled order that favours those with many arcs. Among
 * dipaths that run side by side, a shuffled order splits them as evenly as random pivots do in
 * quicksort, where any sorted order would peel them off one at a time.
 */
final class LongDipaths {
  private LongDipaths() {}

  /** Hands over dipaths that hold each vertex once, always in the same order. */
  static void forEach(Digraph dag, Consumer<int[]> dipaths) {
    int[] order = dag.topologicalOrder();
    int[] next = linkTowardsFarthestSink(dag, order);
    boolean[] followsAnother = new boolean[order.length];
    IntArrayList firsts = new IntArrayList();
    for (int v : order) {
      if (!followsAnother[v]) {
        firsts.add(v);
      }
      if (next[v] != NONE) {
        followsAnother[next[v]] = true;
      }
    }

    double[] waits = new double[firsts.size()];
    for (int i = 0; i < firsts.size(); i++) {
      waits[i] = exponentialVariate(i) / weight(dag, dipathFrom(firsts.getInt(i), next));
    }
    int[] turns = new int[firsts.size()];
    Arrays.setAll(turns, i -> i);
    IntArrays.mergeSort(turns, (a, b) -> Double.compare(waits[a], waits[b]));
    for (int turn : turns) {
      dipaths.accept(dipathFrom(firsts.getInt(turn), next));
    }
  }

  /** Grows one dipath at a time, always to the free out-neighbour that is farthest from a sink. */
  private static int[] linkTowardsFarthestSink(Digraph dag, int[] order) {
    Adjacency out = dag.out();
    int[] height = new int[order.length];
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      for (int arc = out.start(v); arc < out.end(v); arc++) {
        height[v] = Math.max(height[v], height[out.get(arc)] + 1);
      }
    }
    int[] highestFirst = order.clone();
    IntArrays.mergeSort(highestFirst, (a, b) -> Integer.compare(height[b], height[a]));
    int[] next = nones(order.length);
    boolean[] taken = new boolean[order.length];
    for (int first : highestFirst) {
      for (int v = first; v != NONE && !taken[v]; v = next[v]) {
        taken[v] = true;
        for (int arc = out.start(v); arc < out.end(v); arc++) {
          int w = out.get(arc);
          if (!taken[w] && (next[v] == NONE || height[w] > height[next[v]])) {
            next[v] = w;
          }
        }
      }
    }
    return next;
  }

  private static int[] dipathFrom(int first, int[] next) {
    IntArrayList dipath = new IntArrayList();
    for (int v = first; v != NONE; v = next[v]) {
      dipath.add(v);
    }
    return dipath.toIntArray();
  }

  private static double weight(Digraph dag, int[] dipath) {
    double weight = 0;
    for (int v : dipath) {
      weight += (dag.in().degree(v) + 1.0) * (dag.out().degree(v) + 1.0);
    }
    return weight;
  }

  /** A function of its seed alone, on every JVM, since the same input must give the same file. */
  private static double exponentialVariate(int seed) {
    double uniform = (Integer.toUnsignedLong(HashCommon.murmurHash3(seed + 1)) + 1) / 0x1p32;
    return -StrictMath.log(uniform);
  }
}
