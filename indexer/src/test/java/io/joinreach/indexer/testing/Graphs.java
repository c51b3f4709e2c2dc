package io.joinreach.indexer.testing;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Generated graphs. Trees are in-trees, with arcs from child to parent, until re-oriented. */
public final class Graphs {
  private Graphs() {}

  /** Collects arcs. */
  public static final class Arcs {
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();

    public void add(int tail, int head) {
      from.add(tail);
      to.add(head);
    }

    public Digraph build(int vertexCount) {
      return Digraph.of(vertexCount, from.toIntArray(), to.toIntArray());
    }
  }

  /** Receives arcs. */
  public interface ArcConsumer {
    void accept(int tail, int head);
  }

  public static void forEachArc(Digraph graph, ArcConsumer consumer) {
    Adjacency out = graph.out();
    for (int tail = 0; tail < graph.vertexCount(); tail++) {
      for (int arc = out.start(tail); arc < out.end(tail); arc++) {
        consumer.accept(tail, out.get(arc));
      }
    }
  }

  /** The graph of the given tail, head, tail, head and so on. */
  public static Digraph of(int vertexCount, int... ends) {
    Arcs arcs = new Arcs();
    for (int i = 0; i < ends.length; i += 2) {
      arcs.add(ends[i], ends[i + 1]);
    }
    return arcs.build(vertexCount);
  }

  /** The in-forest in which each vertex but 0 has the given parent, or none if that is negative. */
  public static Digraph inForest(int n, IntUnaryOperator parent) {
    Arcs arcs = new Arcs();
    for (int vertex = 1; vertex < n; vertex++) {
      int head = parent.applyAsInt(vertex);
      if (head >= 0) {
        arcs.add(vertex, head);
      }
    }
    return arcs.build(n);
  }

  /** The dipath from 0 to n - 1. */
  public static Digraph chain(int n) {
    return inForest(n, vertex -> vertex - 1).reversed();
  }

  public static Digraph star(int n) {
    return inForest(n, vertex -> 0);
  }

  public static Digraph broom(int n) {
    return inForest(n, vertex -> Math.min(vertex - 1, n / 2));
  }

  public static Digraph caterpillar(int n) {
    return inForest(n, vertex -> (vertex - 1) & ~1);
  }

  public static Digraph binaryTree(int n) {
    return inForest(n, vertex -> (vertex - 1) / 2);
  }

  /** A path whose arcs turn round every {@code run} vertices. */
  public static Digraph zigzag(int n, int run) {
    return flipped(chain(n), tail -> tail / run % 2 == 1);
  }

  /** A tree in which each vertex hangs from one of the {@code window} before it. */
  public static Digraph randomTree(Random random, int n, int window) {
    return inForest(n, vertex -> vertex - 1 - random.nextInt(Math.min(vertex, window)));
  }

  public static Digraph randomForest(Random random, int n) {
    return inForest(n, vertex -> random.nextInt(6) == 0 ? -1 : random.nextInt(vertex));
  }

  /** One of the in-forests above, by chance. */
  public static Digraph anyInForest(Random random, int n) {
    return switch (random.nextInt(8)) {
      case 0 -> star(n);
      case 1 -> broom(n);
      case 2 -> caterpillar(n);
      case 3 -> binaryTree(n);
      case 4 -> randomTree(random, n, 3);
      case 5 -> randomTree(random, n, n);
      default -> randomForest(random, n);
    };
  }

  /** The same edges, each turned round by chance. */
  public static Digraph unoriented(Random random, Digraph graph) {
    return flipped(graph, tail -> random.nextBoolean());
  }

  public static Digraph randomDag(Random random, int n, int arcCount) {
    Arcs arcs = new Arcs();
    for (int i = 0; i < arcCount; i++) {
      int a = random.nextInt(n);
      int b = random.nextInt(n);
      arcs.add(Math.min(a, b), Math.max(a, b));
    }
    return arcs.build(n);
  }

  public static Digraph randomDigraph(Random random, int n, int arcCount) {
    return of(n, random.ints(2L * arcCount, 0, n).toArray());
  }

  /** The same graph with its vertices renamed by chance. */
  public static Digraph shuffled(Random random, Digraph graph) {
    return renamed(graph, permutation(random, graph.vertexCount()), graph.vertexCount());
  }

  /** The graph in which vertex v is called {@code names[v]}. */
  public static Digraph renamed(Digraph graph, int[] names, int vertexCount) {
    Arcs arcs = new Arcs();
    forEachArc(graph, (tail, head) -> arcs.add(names[tail], names[head]));
    return arcs.build(vertexCount);
  }

  /** A graph on n vertices whose condensation is the given, no larger, acyclic graph. */
  public static Digraph withCycles(Random random, Digraph dag, int n) {
    int components = dag.vertexCount();
    List<IntArrayList> members =
        IntStream.range(0, components).mapToObj(c -> IntArrayList.of(c)).toList();
    for (int vertex = components; vertex < n; vertex++) {
      members.get(random.nextInt(components)).add(vertex);
    }
    Arcs arcs = new Arcs();
    for (IntArrayList cycle : members) {
      for (int i = 0; i < cycle.size(); i++) {
        arcs.add(cycle.getInt(i), cycle.getInt((i + 1) % cycle.size()));
      }
    }
    IntUnaryOperator anyMember = c -> members.get(c).getInt(random.nextInt(members.get(c).size()));
    forEachArc(
        dag, (tail, head) -> arcs.add(anyMember.applyAsInt(tail), anyMember.applyAsInt(head)));
    return arcs.build(n);
  }

  public static int[] permutation(Random random, int n) {
    return IntArrays.shuffle(IntStream.range(0, n).toArray(), random);
  }

  private static Digraph flipped(Digraph graph, IntPredicate flip) {
    Arcs arcs = new Arcs();
    forEachArc(
        graph,
        (tail, head) -> {
          boolean turn = flip.test(tail);
          arcs.add(turn ? head : tail, turn ? tail : head);
        });
    return arcs.build(graph.vertexCount());
  }
}
