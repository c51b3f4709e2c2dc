package io.joinreach.indexer.input.report;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.spec.Input;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tells the user when two inputs seem to point opposite ways, which leaves their join near empty.
 */
public final class DirectionCheck {
  private static final int SAMPLES = 4096;

  /** Disagreement counts when it outweighs agreement this many times. */
  private static final int OUTWEIGHS = 4;

  private DirectionCheck() {}

  /**
   * Takes linear time. Two graphs get a warning. A ranking gets only a note, since the few pairs
   * that go against a trend may be just what is sought.
   *
   * @param input that of the second
   */
  public static void check(Relation first, Relation second, Input input) {
    String doubt = "%s and %s seem to point opposite ways".formatted(first.name(), second.name());
    String remedy = "unless that is meant, turn one round, as with --reverse " + second.name();
    if (first instanceof ArcList graph && second instanceof ArcList other) {
      if (arcsOppose(graph, other) || endsOppose(graph, other)) {
        input.warn(0, doubt, remedy);
      }
    } else if (first instanceof Ranking ranking
        ? opposes(ranking, second)
        : opposes((Ranking) second, first)) {
      input.note(doubt + "; " + remedy);
    }
  }

  private static boolean opposes(Ranking ranking, Relation other) {
    return switch (other) {
      case ArcList graph -> arcsDescend(ranking, graph);
      case Ranking second -> pairsSwap(ranking, second);
    };
  }

  /** Whether arcs of one graph are mostly found backwards in the other, when they are found. */
  private static boolean arcsOppose(ArcList first, ArcList second) {
    LongSet sample = new LongOpenHashSet();
    BitSet sampledTails = new BitSet();
    for (int arc = 0; arc < first.from().length; arc += first.from().length / SAMPLES + 1) {
      sample.add(pair(first.from()[arc], first.to()[arc]));
      sampledTails.set(first.from()[arc]);
    }
    int same = 0;
    int opposite = 0;
    for (int arc = 0; arc < second.from().length; arc++) {
      int tail = second.from()[arc];
      int head = second.to()[arc];
      same += tail != head && sampledTails.get(tail) && sample.contains(pair(tail, head)) ? 1 : 0;
      opposite +=
          tail != head && sampledTails.get(head) && sample.contains(pair(head, tail)) ? 1 : 0;
    }
    double couldMatch =
        sample.size() * Math.min(1.0, second.from().length / (double) first.from().length);
    return opposite > OUTWEIGHS * same && opposite * OUTWEIGHS >= couldMatch;
  }

  /** Whether shared vertices are mostly where one graph starts and the other ends. */
  private static boolean endsOppose(ArcList first, ArcList second) {
    BitSet firstSources = Overlap.without(set(first.from()), set(first.to()));
    BitSet firstSinks = Overlap.without(set(first.to()), set(first.from()));
    BitSet secondSources = Overlap.without(set(second.from()), set(second.to()));
    BitSet secondSinks = Overlap.without(set(second.to()), set(second.from()));
    int same = common(firstSources, secondSources) + common(firstSinks, secondSinks);
    int opposite = common(firstSources, secondSinks) + common(firstSinks, secondSources);
    return opposite > Math.max(1, (long) OUTWEIGHS * same)
        && 2 * opposite >= common(first.members(), second.members());
  }

  private static boolean arcsDescend(Ranking ranking, ArcList graph) {
    Tally tally = new Tally();
    for (int arc = 0; arc < graph.from().length; arc += graph.from().length / SAMPLES + 1) {
      tally.add(1, order(ranking, graph.from()[arc], graph.to()[arc]));
    }
    return tally.isOpposed();
  }

  private static boolean pairsSwap(Ranking first, Ranking second) {
    int[] sample =
        IntStream.iterate(
                0, v -> v < first.levels().length, v -> v + first.levels().length / SAMPLES + 1)
            .filter(vertex -> first.level(vertex) >= 0 && second.level(vertex) >= 0)
            .toArray();
    Tally tally = new Tally();
    for (int i = 0; i < sample.length; i++) {
      int other = sample[(i + sample.length / 2) % sample.length];
      tally.add(order(first, sample[i], other), order(second, sample[i], other));
    }
    return tally.isOpposed();
  }

  /** 1 if the tail comes first, -1 if the head does, and 0 for a tie or an unranked vertex. */
  private static int order(Ranking ranking, int tail, int head) {
    boolean ranked = ranking.level(tail) >= 0 && ranking.level(head) >= 0;
    return ranked ? Integer.signum(ranking.level(head) - ranking.level(tail)) : 0;
  }

  private static long pair(int tail, int head) {
    return (long) tail << Integer.SIZE | head;
  }

  private static BitSet set(int[] vertices) {
    BitSet set = new BitSet();
    for (int vertex : vertices) {
      set.set(vertex);
    }
    return set;
  }

  private static int common(BitSet first, BitSet second) {
    return first.cardinality() - Overlap.without(first, second).cardinality();
  }

  /** Pairs of vertices that two orders put the same way round, and opposite ways. */
  private static final class Tally {
    private int same;
    private int opposite;

    void add(int firstOrder, int secondOrder) {
      same += firstOrder * secondOrder > 0 ? 1 : 0;
      opposite += firstOrder * secondOrder < 0 ? 1 : 0;
    }

    /** A ranking often differs from another order in earnest, so nearly all pairs must. */
    boolean isOpposed() {
      return opposite >= 3 && opposite > 20 * same;
    }
  }
}
