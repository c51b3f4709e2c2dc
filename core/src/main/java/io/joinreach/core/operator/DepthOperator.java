package io.joinreach.core.operator;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.query.VertexSet;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code pred(g, S, d)} and {@code succ(g, S, d)}. A cover knows no distances, so this searches the
 * arcs, and costs as much as it finds.
 */
public final class DepthOperator extends Operator {
  private final int graph;
  private final Direction direction;
  private final Operator source;
  private final IntSupplier depth;
  private final boolean checksSlowly;
  private final ArcSearch search;

  /** From a tested vertex, along the arcs. In a hierarchy that is the way that branches less. */
  private final ArcSearch onward;

  private boolean started;
  private boolean testStarted;
  private boolean testSearched;

  public DepthOperator(
      Workbench bench, int graph, Direction direction, Operator source, IntSupplier depth) {
    super(bench);
    this.graph = graph;
    this.direction = direction;
    this.source = source;
    this.depth = depth;
    checksSlowly = bench.index.checksSlowly(graph);
    StoredGraph stored = bench.index.graphs().get(graph);
    search = new ArcSearch(bench, stored, direction);
    onward = new ArcSearch(bench, stored, Direction.SUCCESSORS);
  }

  @Override
  public long heapBytes() {
    return search.reached.heapBytes() + onward.reached.heapBytes();
  }

  @Override
  void begin() {
    started = false;
  }

  @Override
  @Nullable VertexSet advance() {
    VertexSet members = source.evaluate();
    if (members == null) {
      return null;
    }
    if (!started) {
      started = true;
      members.start();
      search.reset(depth.getAsInt());
    }
    return bench.gather(members, search.reached) && search.advance() ? search.reached : null;
  }

  @Override
  void beginTest() {
    testStarted = false;
    testSearched = false;
  }

  @Override
  Verdict advanceTest(int vertex) {
    VertexSet members = source.evaluate();
    if (members == null) {
      return Verdict.PAUSED;
    }
    if (!testStarted) {
      testStarted = true;
      boolean checked = !checksSlowly && members.sizeBound() <= ReachOperator.MAX_CHECKED;
      if (checked && !bench.liesFromAny(graph, vertex, direction, members)) {
        return Verdict.NO;
      }
      onward.reset(depth.getAsInt());
      onward.reached.add(vertex);
    }
    return direction == Direction.SUCCESSORS ? super.advanceTest(vertex) : meetsOnward(members);
  }

  private Verdict meetsOnward(VertexSet members) {
    if (!testSearched) {
      if (!onward.advance()) {
        return Verdict.PAUSED;
      }
      testSearched = true;
      onward.reached.start();
    }
    while (!onward.reached.done()) {
      int count = bench.read(onward.reached);
      if (members.retain(bench.chunk, 0, count) > 0) {
        return Verdict.YES;
      }
      if (bench.spend(count)) {
        return Verdict.PAUSED;
      }
    }
    return Verdict.NO;
  }
}
