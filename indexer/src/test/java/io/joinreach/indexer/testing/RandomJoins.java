package io.joinreach.indexer.testing;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Random graphs of every class, each with the method that suits it. */
public final class RandomJoins {
  /** A class of graph and the method that is forced on it, if any. */
  public enum Kind {
    RANKING(null),
    DIPATH(Method.PATH),
    UNORIENTED_DIPATH(Method.PATH),
    IN_FOREST(Method.TREE),
    OUT_FOREST(Method.TREE),
    UNORIENTED_FOREST(Method.TREE),
    HEAVY_IN_FOREST(Method.HEAVY_PATH),
    HEAVY_OUT_FOREST(Method.HEAVY_PATH),
    DIGRAPH(Method.TREE_COVER),
    AUTOMATIC(null);

    final Method method;

    Kind(Method method) {
      this.method = method;
    }

    public static Kind any(Random random) {
      return List.of(values()).get(random.nextInt(values().length));
    }

    Digraph generate(Random random, int n) {
      return switch (this) {
        case RANKING, DIPATH -> Graphs.chain(n);
        case UNORIENTED_DIPATH -> Graphs.zigzag(n, 1 + random.nextInt(1 + n / 3));
        case IN_FOREST, HEAVY_IN_FOREST -> Graphs.anyInForest(random, n);
        case OUT_FOREST, HEAVY_OUT_FOREST -> Graphs.anyInForest(random, n).reversed();
        case UNORIENTED_FOREST -> Graphs.unoriented(random, Graphs.anyInForest(random, n));
        case DIGRAPH ->
            random.nextBoolean()
                ? Graphs.randomDag(random, n, (1 + random.nextInt(4)) * n)
                : Graphs.randomDigraph(random, n, n + random.nextInt(n));
        case AUTOMATIC -> any(random).generate(random, n);
      };
    }
  }

  /** A class of graph, with the method that is forced on it. */
  public enum Family {
    TRIANGULATION(Method.PLANAR),
    GRID_WITH_CYCLES(Method.PLANAR),
    GRID_WITH_BRIDGES(Method.PLANAR),
    PLANAR_ST(Method.ST_PLANAR),
    SPHERICAL_ST(Method.ST_PLANAR),
    SUBSETS(Method.LATTICE),
    DIVISORS(Method.LATTICE),
    PARTIAL_CLOSURE(Method.LATTICE),
    MERGE_HISTORY(Method.DIPATH_COVER);

    final Method method;

    Family(Method method) {
      this.method = method;
    }

    /** A graph of at most n vertices, for n of at least 16. */
    Digraph generate(Random random, int n) {
      int side = (int) Math.sqrt(n);
      int log = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(n);
      return switch (this) {
        case TRIANGULATION -> PlanarGraphs.randomTriangulation(random, n);
        case GRID_WITH_CYCLES -> PlanarGraphs.gridWithCycles(random, side);
        case GRID_WITH_BRIDGES -> PlanarGraphs.gridWithBridges(random, side, side);
        case PLANAR_ST -> PlanarGraphs.planarSt(random, n);
        case SPHERICAL_ST -> PlanarGraphs.sphericalSt(random, side - 1, side);
        case SUBSETS -> Lattices.subsets(log);
        case DIVISORS -> Lattices.divisors(1, 2, 1, n / 12 - 1);
        case PARTIAL_CLOSURE ->
            Lattices.withoutBounds(Lattices.randomClosure(random, log, 2 * log));
        case MERGE_HISTORY -> MergeHistories.random(random, n, 2 + random.nextInt(side));
      };
    }
  }

  private RandomJoins() {}

  /** Graphs that by chance have cycles or ties, lack vertices, and agree with each other. */
  public static TestJoin of(Random random, int n, Kind... kinds) {
    TestJoin join = new TestJoin(n);
    boolean related = random.nextBoolean();
    for (Kind kind : kinds) {
      String name = "g" + join.graphCount();
      int present = random.nextBoolean() ? n : n - random.nextInt(1 + n / 4);
      int components = random.nextBoolean() ? present : present - random.nextInt(1 + present / 2);
      components = Math.max(1, components);
      int[] names = related ? IntStream.range(0, n).toArray() : Graphs.permutation(random, n);
      if (kind == Kind.RANKING) {
        int[] scores = new int[n];
        for (int i = 0; i < n; i++) {
          scores[names[i]] = i < present ? 2 * (int) ((long) i * components / present) : -1;
        }
        join.ranking(name, scores);
        continue;
      }
      Digraph graph = Graphs.withCycles(random, kind.generate(random, components), present);
      BitSet members = new BitSet();
      Arrays.stream(names, 0, present).forEach(members::set);
      join.graph(name, Graphs.renamed(graph, names, n), members);
      if (kind.method != null) {
        join.method(name, kind.method);
      }
    }
    boolean storesAnswers = random.nextInt(3) == 0;
    join.options(options -> options.withStoredAnswers(storesAnswers));
    if (random.nextInt(5) == 0) {
      BitSet listed = new BitSet();
      random.ints(n, 0, n).forEach(listed::set);
      join.listing(listed);
    }
    return join;
  }

  public static TestJoin add(Random random, TestJoin join, Family family) {
    Digraph graph = family.generate(random, join.vertexCount());
    return add(random, join, random.nextBoolean() ? graph : graph.reversed(), family.method);
  }

  public static TestJoin add(Random random, TestJoin join, Kind kind) {
    int n = join.vertexCount();
    return kind == Kind.RANKING
        ? join.ranking("g" + join.graphCount(), random.ints(n, -1, n).toArray())
        : add(random, join, kind.generate(random, n), kind.method);
  }

  /** Of the vertices that the graph lacks, some join it in cycles and the rest stay out. */
  private static TestJoin add(Random random, TestJoin join, Digraph graph, Method method) {
    int n = join.vertexCount();
    int present = random.nextInt(graph.vertexCount(), n + 1);
    int[] names =
        random.nextBoolean() ? IntStream.range(0, n).toArray() : Graphs.permutation(random, n);
    BitSet members = new BitSet();
    Arrays.stream(names, 0, present).forEach(members::set);
    String name = "g" + join.graphCount();
    join.graph(name, Graphs.renamed(Graphs.withCycles(random, graph, present), names, n), members);
    return method == null ? join : join.method(name, method);
  }
}
