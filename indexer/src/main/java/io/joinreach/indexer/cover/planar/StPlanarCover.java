package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The {@code st-planar} method (appendix B): a DOMINANCE cover of a planar DAG with one source and
 * one sink, in O(n) time and space.
 *
 * <p>If the two can share a face, the line is in the order of the first of {@link KamedaLabels} and
 * the heights are the second: a vertex has one slot and one interval. Otherwise the graph is
 * <em>spherical</em>. Those labels, taken in the graph cut open along a {@link Meridian}, then
 * answer for the dipaths that avoid it, and a second piece for those that meet it. A vertex has at
 * most two slots and two intervals, and the pieces overlap.
 */
public final class StPlanarCover {
  private final Digraph dag;
  private final IntArrayList line = new IntArrayList();
  private final IntArrayList heights = new IntArrayList();
  private final Intervals.Builder intervals;

  private StPlanarCover(Digraph dag) {
    this.dag = dag;
    intervals = new Intervals.Builder(dag.vertexCount());
  }

  /** Whether, by a linear-time test, the DAG is an st-graph and its cover may be that small. */
  public static boolean isWorthTrying(Digraph dag, long maxEntries) {
    return 2L * dag.vertexCount() <= maxEntries
        && firstTwoWithout(dag.in()).length == 1
        && firstTwoWithout(dag.out()).length == 1
        && Embedding.of(dag).isPresent();
  }

  /** Refuses with two sources, two sinks or the vertices of a subgraph that is not planar. */
  public static Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    StPlanarCover method = new StPlanarCover(dag);
    if (dag.vertexCount() == 0) {
      return method.build(/* overlapping= */ false);
    }
    int source = only(dag.in(), "source, but no arc enters {0} or {1}");
    int sink = only(dag.out(), "sink, but no arc leaves {0} or {1}");
    Optional<KamedaLabels> labels = KamedaLabels.of(dag, source, sink);
    if (labels.isPresent()) {
      checkBudget("a planar", 2L * dag.vertexCount(), maxEntries);
      method.addKamedaPiece(labels.get(), v -> true);
      return method.build(/* overlapping= */ false);
    }
    Embedding embedding = Embedding.of(dag).orElseThrow(() -> Kuratowski.refusal(dag));
    Meridian meridian = new Meridian(dag, embedding, source);
    checkBudget("a spherical", 4L * dag.vertexCount() - 2L * meridian.length(), maxEntries);
    method.addKamedaPiece(
        KamedaLabels.of(meridian.cutOpen(), source, sink).orElseThrow(),
        v -> meridian.place(v) == NONE);
    method.addMeridianPiece(meridian);
    return method.build(/* overlapping= */ true);
  }

  private static int[] firstTwoWithout(Adjacency arcs) {
    return IntStream.range(0, arcs.vertexCount())
        .filter(v -> arcs.degree(v) == 0)
        .limit(2)
        .toArray();
  }

  private static int only(Adjacency arcs, String complaint) throws CoverRefusal {
    int[] ends = firstTwoWithout(arcs);
    if (ends.length > 1) {
      throw new CoverRefusal("an st-graph has one " + complaint, ends);
    }
    return ends[0];
  }

  private static void checkBudget(String kind, long entries, long maxEntries) throws CoverRefusal {
    if (entries > maxEntries) {
      throw CoverRefusal.tooLarge("it is " + kind + " st-graph with too many vertices", entries);
    }
  }

  private void addKamedaPiece(KamedaLabels labels, IntPredicate included) {
    for (int v : labels.inFirstOrder()) {
      if (v < dag.vertexCount() && included.test(v)) {
        line.add(v);
        heights.add(labels.second(v));
        intervals.add(v, 0, line.size(), labels.second(v));
      }
    }
  }

  /** Every vertex has both labels here, since the meridian holds the source and the sink. */
  private void addMeridianPiece(Meridian meridian) {
    int[] order = dag.topologicalOrder();
    int[] to = new int[order.length];
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      to[v] = meridian.place(v) == NONE ? meridian.length() : meridian.place(v);
      for (int arc = dag.out().start(v); arc < dag.out().end(v); arc++) {
        to[v] = Math.min(to[v], to[dag.out().get(arc)]);
      }
    }
    int start = line.size();
    Adjacency sourcesByPlace = Adjacency.positionsOf(to, meridian.length());
    for (int i = 0; i < order.length; i++) {
      line.add(sourcesByPlace.get(i));
      heights.add(0);
    }
    int[] from = new int[order.length];
    Arrays.setAll(from, meridian::place);
    for (int v : order) {
      for (int arc = dag.in().start(v); arc < dag.in().end(v); arc++) {
        from[v] = Math.max(from[v], from[dag.in().get(arc)]);
      }
      intervals.add(v, start, start + sourcesByPlace.end(from[v]), /* cap= */ 0);
    }
  }

  private Cover build(boolean overlapping) {
    return Cover.dominance(line.toIntArray(), heights.toIntArray(), intervals.build(), overlapping);
  }
}
