package io.joinreach.indexer.cover.lattice;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Digraph;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The {@code lattice} method (appendix C): an ORDER cover of a lattice or partial lattice.
 *
 * <p>A target's predecessors in one of the {@link Blocks} have a greatest element, its meet with
 * the header, and so are one of the {@link LocalDownsets}. A target has at most sqrt(n) + 1
 * intervals, there are at most n sqrt(n) slots, and no answer repeats. Building takes O(m sqrt(n)
 * log n) time.
 *
 * <p>Each meet is checked as it is found, so the cover is exact whatever the graph. The {@link
 * LatticeProperty} of all other pairs is tested afterwards, as far as that is quick.
 */
public final class LatticeCover {
  private static final int SAMPLES = 16;

  private final Digraph dag;
  private final Blocks blocks;
  private final Meets meets;

  private LatticeCover(Digraph dag, int[] topologicalOrder) {
    this.dag = dag;
    blocks = new Blocks(dag, topologicalOrder);
    meets = new Meets(dag, topologicalOrder);
  }

  /** Whether, by linear-time samples, the DAG looks like a lattice whose cover is that small. */
  public static boolean isWorthTrying(Digraph dag, long maxEntries) {
    int n = dag.vertexCount();
    if (2L * n > maxEntries) {
      return false;
    }
    int[] order = dag.topologicalOrder();
    // A target with p predecessors has p slots if they lie in one block, and p intervals if they
    // lie in one each. In between, it takes about sqrt(p) of each at best.
    int samples = Math.min(SAMPLES, n);
    double entriesEach =
        IntStream.range(0, samples)
            .map(sample -> order[(int) ((2L * sample + 1) * n / (2L * samples))])
            .mapToDouble(v -> Math.sqrt(LatticeProperty.predecessors(dag, v).cardinality()))
            .average()
            .orElse(0);
    return entriesEach * n <= (double) maxEntries && LatticeProperty.holdsForSample(dag, order);
  }

  /** Refuses with two vertices that have no meet, and two common predecessors that show it. */
  public static Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    int[] order = dag.topologicalOrder();
    LatticeCover method = new LatticeCover(dag, order);
    LocalDownsets downsets = new LocalDownsets(method.blocks, order);
    long maxIntervals = Math.min(maxEntries, Integer.MAX_VALUE - 8) - downsets.slotCount();
    if (maxIntervals < dag.vertexCount()) {
      throw method.tooLarge(downsets, dag.vertexCount());
    }
    DownsetLine line = downsets.layOut();
    Intervals.Builder builder = new Intervals.Builder(dag.vertexCount());
    for (int block = 0; block < method.blocks.count(); block++) {
      method.addIntervals(block, line, builder);
      if (builder.size() > maxIntervals) {
        throw method.tooLarge(downsets, builder.size());
      }
    }
    Intervals intervals = builder.build();
    Cover cover = line.toCover(intervals);
    return LatticeProperty.prove(dag, method.meets, (a, b) -> line.reaches(a, b, intervals))
        ? cover
        : cover.withNote(
            "the graph is too large to test every pair for a meet; answers are exact either way");
  }

  private void addIntervals(int block, DownsetLine line, Intervals.Builder intervals)
      throws CoverRefusal {
    findMeetsIn(block, line::reachesLocally);
    for (int target = 0; target < dag.vertexCount(); target++) {
      if (meets.of(target) != Cover.NONE) {
        line.addDownset(meets.of(target), target, intervals);
      }
    }
  }

  /** The last block needs no header: no arc leaves it, so nothing there can be refused. */
  private void findMeetsIn(int block, Meets.Reachability reachability) throws CoverRefusal {
    meets.findWith(blocks.header(block), v -> blocks.of(v) == block, reachability);
  }

  /** Estimates the intervals by scaling up those of evenly spaced blocks. */
  private CoverRefusal tooLarge(LocalDownsets downsets, long leastIntervals) throws CoverRefusal {
    int samples = Math.min(SAMPLES, blocks.count());
    long sampled = 0;
    for (int sample = 0; sample < samples; sample++) {
      findMeetsIn((int) ((2L * sample + 1) * blocks.count() / (2L * samples)), (a, b) -> true);
      sampled +=
          IntStream.range(0, dag.vertexCount()).filter(v -> meets.of(v) != Cover.NONE).count();
    }
    long intervals = Math.max(leastIntervals, sampled * blocks.count() / samples);
    return CoverRefusal.tooLarge(
        String.format(
            Locale.ROOT, "it has %,d blocks, and a vertex may need a key in each", blocks.count()),
        downsets.slotCount() + intervals);
  }
}
