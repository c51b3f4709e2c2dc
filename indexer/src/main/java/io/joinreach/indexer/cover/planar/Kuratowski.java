package io.joinreach.indexer.cover.planar;

import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Shows why a DAG is not planar, by the branch vertices of a subdivided K5 or K3,3 in it.
 *
 * <p>JGraphT finds those, but takes too much memory for a large graph. So the arcs are first
 * narrowed down, by bisection, to a stretch of the topological order that is not planar by itself.
 */
final class Kuratowski {
  private static final int MAX_ARCS_FOR_JGRAPHT = 50_000;

  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList heads = new IntArrayList();

  private Kuratowski(Digraph dag) {
    Adjacency in = dag.in();
    for (int v : dag.topologicalOrder()) {
      for (int arc = in.start(v); arc < in.end(v); arc++) {
        tails.add(in.get(arc));
        heads.add(v);
      }
    }
  }

  /** The refusal of a DAG that is known not to be planar. */
  static CoverRefusal refusal(Digraph dag) {
    return new Kuratowski(dag).refusal();
  }

  private CoverRefusal refusal() {
    int end = least(tails.size(), count -> !isPlanar(0, count));
    int length = least(end, count -> !isPlanar(end - count, end));
    if (length > MAX_ARCS_FOR_JGRAPHT) {
      return new CoverRefusal(
          "the graph is not planar: taken in topological order, its arcs can be drawn without"
              + " crossings only until the one from {0} to {1}",
          tails.getInt(end - 1), heads.getInt(end - 1));
    }
    int[] branches = branchVertices(end - length, end);
    String places =
        IntStream.range(0, branches.length)
            .mapToObj(i -> "{" + i + "}")
            .collect(Collectors.joining(", "));
    String shape = branches.length == 5 ? "K5" : "K3,3";
    return new CoverRefusal(
        "the graph is not planar: paths between " + places + " form a " + shape, branches);
  }

  /** The least count that passes a test which {@code limit} passes, trying small ones first. */
  private static int least(int limit, IntPredicate passes) {
    int failing = 0;
    int passing = limit;
    while (passing - failing > 1) {
      int count = (int) Math.min(2L * failing + 1, (failing + (long) passing) / 2);
      if (passes.test(count)) {
        passing = count;
      } else {
        failing = count;
      }
    }
    return passing;
  }

  private boolean isPlanar(int fromArc, int toArc) {
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    for (int arc = fromArc; arc < toArc; arc++) {
      numbers.putIfAbsent(tails.getInt(arc), numbers.size());
      numbers.putIfAbsent(heads.getInt(arc), numbers.size());
    }
    EdgeList edges = new EdgeList(numbers.size());
    for (int arc = fromArc; arc < toArc; arc++) {
      edges.add(numbers.get(tails.getInt(arc)), numbers.get(heads.getInt(arc)));
    }
    return Embedding.of(edges).isPresent();
  }

  private int[] branchVertices(int fromArc, int toArc) {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    for (int arc = fromArc; arc < toArc; arc++) {
      Graphs.addEdgeWithVertices(graph, tails.getInt(arc), heads.getInt(arc));
    }
    Graph<Integer, DefaultEdge> subdivision =
        new BoyerMyrvoldPlanarityInspector<>(graph).getKuratowskiSubdivision();
    return subdivision.vertexSet().stream()
        .filter(v -> subdivision.degreeOf(v) > 2)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }
}
