package io.joinreach.indexer.testing;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs.Arcs;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;

/** Generated lattices, with arcs from smaller to greater. The least is 0 and the greatest n - 1. */
public final class Lattices {
  private Lattices() {}

  /** All subsets of so many elements. */
  public static Digraph subsets(int elements) {
    int[] exponents = new int[elements];
    Arrays.fill(exponents, 1);
    return divisors(exponents);
  }

  /** The divisors of a number whose prime factors have these exponents. */
  public static Digraph divisors(int... exponents) {
    int n = Arrays.stream(exponents).reduce(1, (product, exponent) -> product * (exponent + 1));
    Arcs arcs = new Arcs();
    int stride = 1;
    for (int exponent : exponents) {
      for (int v = 0; v < n; v++) {
        if (v / stride % (exponent + 1) < exponent) {
          arcs.add(v, v + stride);
        }
      }
      stride *= exponent + 1;
    }
    return arcs.build(n);
  }

  /**
   * All intersections of some random sets; any finite lattice can come out. Some arcs are implied
   * by others.
   */
  public static Digraph randomClosure(Random random, int elements, int generators) {
    SortedSet<Integer> closed = new TreeSet<>(List.of((1 << elements) - 1));
    for (int i = 0; i < generators; i++) {
      int generator = random.ints(2, 0, 1 << elements).reduce(0, (a, b) -> a | b);
      closed.addAll(closed.stream().map(set -> set & generator).toList());
    }
    int[] sets = closed.stream().mapToInt(Integer::intValue).toArray();
    Arcs arcs = new Arcs();
    for (int v = 0; v < sets.length; v++) {
      for (int element = 0; element < elements; element++) {
        int wanted = sets[v] | 1 << element;
        int closure = v;
        while ((sets[closure] & wanted) != wanted) {
          closure++;
        }
        arcs.add(v, closure);
      }
    }
    return arcs.build(sets.length);
  }

  /** The partial lattice that is left without the least and the greatest element. */
  public static Digraph withoutBounds(Digraph lattice) {
    int greatest = lattice.vertexCount() - 1;
    Arcs arcs = new Arcs();
    Graphs.forEachArc(
        lattice,
        (tail, head) -> {
          if (tail > 0 && head < greatest) {
            arcs.add(tail - 1, head - 1);
          }
        });
    return arcs.build(Math.max(0, greatest - 1));
  }
}
