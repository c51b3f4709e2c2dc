package io.joinreach.benchmarks.expression;

import io.joinreach.benchmarks.contender.Contender;
import io.joinreach.benchmarks.contender.RoaringClosures;
import io.joinreach.benchmarks.contender.TunedSearch;
import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Direction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.FastAggregation;
import org.roaringbitmap.RoaringBitmap;

/**
 * Answers {@link Questions} from precomputed closures, each a run-optimised RoaringBitmap.
 *
 * <p>A closure is built when it is first wanted, which is while the answers are checked. A union
 * can be found in two ways, and the benchmark takes the faster for each workload. For ancestors,
 * the bitmaps number the vertices by falling size of closure, so the first of a set is a lowest
 * one.
 */
public final class RoaringSets implements Contender {
  private final Questions questions;
  private final boolean skipsCovered;
  private final Closures closures;
  private final RoaringBitmap passing = new RoaringBitmap();
  private final long[] bySize;

  /** The closures of one graph in one direction. */
  public static final class Closures {
    private final @Nullable RoaringBitmap[] known;
    private final TunedSearch search;
    private final int[] found;

    /** The vertex that each bit stands for, and the other way round. */
    private final int[] vertexOfBit;

    private final int[] bitOfVertex;

    public Closures(GraphSide graph, Direction direction) {
      int size = graph.vertexCount();
      known = new RoaringBitmap[size];
      search =
          new TunedSearch(
              Workload.of(direction, Workload.Targets.HEAVY, List.of(graph), new int[0]));
      found = new int[size];
      vertexOfBit =
          direction == Form.LOWEST_COMMON.direction()
              ? Workload.heaviest(graph, size)
              : IntStream.range(0, size).toArray();
      bitOfVertex = new int[size];
      for (int bit = 0; bit < size; bit++) {
        bitOfVertex[vertexOfBit[bit]] = bit;
      }
    }

    public RoaringBitmap of(int vertex) {
      RoaringBitmap closure = known[vertex];
      if (closure == null) {
        int count = search.closure(0, vertex, found);
        for (int i = 0; i < count; i++) {
          found[i] = bitOfVertex[found[i]];
        }
        closure = RoaringClosures.bitmapOf(found, count);
        known[vertex] = closure;
      }
      return closure;
    }
  }

  public RoaringSets(Questions questions, Closures closures, boolean skipsCovered) {
    this.questions = questions;
    this.closures = closures;
    this.skipsCovered = skipsCovered;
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
          RoaringClosures.write(skipsCovered ? largestFirst(targets) : allAtOnce(targets), out);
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

  /** Takes the first common ancestor and removes its closure, until none is left. */
  private int lowest(RoaringBitmap common, int[] out) {
    GraphSide graph = questions.graph();
    int count = 0;
    while (!common.isEmpty()) {
      int lowest = closures.vertexOfBit[common.first()];
      out[count] = lowest;
      count =
          graph.hasCycles()
              ? graph.writeMembers(graph.components().component(lowest), out, count)
              : count + 1;
      common.andNot(closures.of(lowest));
    }
    return count;
  }
}
