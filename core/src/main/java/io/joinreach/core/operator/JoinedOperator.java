package io.joinreach.core.operator;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.Line;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code pred(v)} and {@code succ(v)}: the join of all graphs. For several vertices it is the union
 * of their joins, which is less than the join of their unions, so they are taken one at a time.
 */
public final class JoinedOperator extends Operator {
  private final GatheredSet targets;
  private final GatheredSet current;
  private final List<Operator> inEachGraph = new ArrayList<>();
  private final AndOperator join;
  private final GatheredSet gathered;

  private int next;
  private @Nullable VertexSet listing;
  private int nextTested;

  /** As for {@link AndOperator}, kernels may be used where only listed vertices matter. */
  public JoinedOperator(
      Workbench bench, Direction direction, GatheredSet targets, boolean mayUseKernels) {
    super(bench);
    this.targets = targets;
    current = new GatheredSet(bench.index.vertexCount());
    gathered = new GatheredSet(bench.index.vertexCount());
    Operator target = new GivenOperator(bench, current);
    for (int graph = 0; graph < bench.index.graphs().size(); graph++) {
      inEachGraph.add(new ReachOperator(bench, Line.of(bench.index, graph, direction), target));
    }
    join = new AndOperator(bench, inEachGraph, List.of(), mayUseKernels);
  }

  @Override
  public long heapBytes() {
    long bytes = join.heapBytes() + gathered.heapBytes();
    for (int i = 0; i < inEachGraph.size(); i++) {
      bytes += inEachGraph.get(i).heapBytes();
    }
    return bytes;
  }

  @Override
  void begin() {
    gathered.clear();
    next = 0;
    listing = null;
    aimAt(0);
  }

  @Override
  @Nullable VertexSet advance() {
    while (next < targets.size()) {
      if (listing == null) {
        listing = join.evaluate();
        if (listing == null || targets.size() == 1) {
          return listing;
        }
        listing.start();
      }
      if (!bench.gather(listing, gathered)) {
        return null;
      }
      listing = null;
      aimAt(++next);
    }
    return gathered;
  }

  @Override
  void beginTest() {
    nextTested = 0;
    aimAt(0);
  }

  @Override
  Verdict advanceTest(int vertex) {
    while (nextTested < targets.size()) {
      Verdict verdict = join.test(vertex);
      if (verdict != Verdict.NO) {
        return verdict;
      }
      aimAt(++nextTested);
      if (bench.spend(TERM_STEPS)) {
        return Verdict.PAUSED;
      }
    }
    return Verdict.NO;
  }

  private void aimAt(int number) {
    if (number < targets.size()) {
      current.set(targets.get(number));
      join.forget();
      for (int i = 0; i < inEachGraph.size(); i++) {
        inEachGraph.get(i).forget();
      }
    }
  }
}
