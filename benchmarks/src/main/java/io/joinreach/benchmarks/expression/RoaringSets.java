package io.joinreach.benchmarks.expression;

import io.joinreach.benchmarks.contender.Contender;
import io.joinreach.benchmarks.contender.RoaringClosures;
import io.joinreach.benchmarks.contender.TunedSearch;
import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Direction;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.FastAggregation;
import org.roaringbitmap.RoaringBitmap;

/**
 * Answers {@link Questions} from precomputed closures, each a run-optimised RoaringBitmap.
 *
 * <p>A closure is built when it is first wanted, which is while the answers are checked. Unions and
 * ancestors can each be found in two ways, and the benchmark takes the faster for each workload.
 */
public final class RoaringSets implements Contender {
  private final Questions questions;
  private final boolean otherWay;
  private final Closures closures;
  private final RoaringBitmap passing = new RoaringBitmap();
  private final long[] bySize;

  /** The closures of one graph in one direction. */
  public static final class Closures {
    private final @Nullable RoaringBitmap[] known;
    private final TunedSearch search;
    private final int[] found;

    public Closures(GraphSide graph, Direction direction) {
      known = new RoaringBitmap[graph.vertexCount()];
      search =
          new TunedSearch(
              Workload.of(direction, Workload.Targets.HEAVY, List.of(graph), new int[0]));
      found = new int[graph.vertexCount()];
    }

    public RoaringBitmap of(int vertex) {
      RoaringBitmap closure = known[vertex];
      if (closure == null) {
        closure = RoaringClosures.bitmapOf(found, search.closure(0, vertex, found));
        known[vertex] = closure;
      }
      return closure;
    }
  }

  public RoaringSets(Questions questions, Closures closures, boolean otherWay) {
    this.questions = questions;
    this.closures = closures;
    this.otherWay = otherWay;
    bySize = new long[questions.form().targets()];
    for (int vertex = 0; vertex < questions.passes().length; vertex++) {
      if (questions.passes()[vertex] == 1) {
        passing.add(vertex);
      }
    }
    passing.runOptimize();
  }

  @Override
  public int answer(int number, int[] out) {
    int[] targets = questions.targets()[number];
    RoaringBitmap first = closures.of(targets[0]);
    return switch (questions.form()) {
      case UNION_OF_TEN, UNION_OF_THOUSAND ->
          RoaringClosures.write(otherWay ? largestFirst(targets) : allAtOnce(targets), out);
      case DIFFERENCE ->
          RoaringClosures.write(RoaringBitmap.andNot(first, closures.of(targets[1])), out);
      case FILTER -> RoaringClosures.write(RoaringBitmap.and(first, passing), out);
      case LOWEST_COMMON -> lowest(RoaringBitmap.and(first, closures.of(targets[1])), out);
    };
  }

  private RoaringBitmap allAtOnce(int[] targets) {
    RoaringBitmap[] all = new RoaringBitmap[targets.length];
    Arrays.setAll(all, i -> closures.of(targets[i]));
    return FastAggregation.or(all);
  }

  /** Skips the targets that the union has already, as joinreach does. */
  private RoaringBitmap largestFirst(int[] targets) {
    int[] sizes = questions.graph().closureSizes();
    for (int i = 0; i < targets.length; i++) {
      bySize[i] = (long) -sizes[targets[i]] << Integer.SIZE | targets[i];
    }
    Arrays.sort(bySize, 0, targets.length);
    RoaringBitmap union = new RoaringBitmap();
    for (int i = 0; i < targets.length; i++) {
      if (!union.contains((int) bySize[i])) {
        union.or(closures.of((int) bySize[i]));
      }
    }
    return union;
  }

  /** Removes the closure of one common ancestor after another, from one end of the ids. */
  private int lowest(RoaringBitmap common, int[] out) {
    int count = 0;
    while (!common.isEmpty()) {
      int candidate = otherWay ? common.last() : common.first();
      RoaringBitmap above = closures.of(candidate);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        out[kept] = out[i];
        kept += above.contains(out[i]) ? 0 : 1;
      }
      GraphSide graph = questions.graph();
      out[kept] = candidate;
      count =
          graph.hasCycles()
              ? graph.writeMembers(graph.components().component(candidate), out, kept)
              : kept + 1;
      common.andNot(above);
    }
    return count;
  }
}
