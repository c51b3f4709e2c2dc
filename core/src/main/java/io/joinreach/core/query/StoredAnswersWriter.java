package io.joinreach.core.query;

import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.join.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Chooses and writes the {@link StoredAnswers} of a direction, by querying its finished plan.
 *
 * <p>An answer's <em>worth</em> is the steps that finding it takes for each integer that storing it
 * takes. A sample shows how far down in worth the allowance reaches, and one pass then stores every
 * answer above that. The pass ends early if its work outgrows the graph.
 */
public final class StoredAnswersWriter {
  private static final int SAMPLE = 2048;
  private static final int CHUNK = 256;
  private static final int MAX_RESULTS = 1 << 16;

  /** Results often cluster near their target, so an answer is not judged by fewer than these. */
  private static final int TELLING_RESULTS = 1024;

  /** What starting any query costs, in steps. */
  private static final int FIXED_STEPS = 128;

  private static final double LEAST_WORTH = 2;
  private static final long STEPS_PER_VERTEX = 512;
  private static final long STEPS_IN_ANY_CASE = 1L << 26;

  private final int vertexCount;
  private final BitSet alone;
  private final Targets targets;
  private final Meet meet;
  private final int[] results = new int[MAX_RESULTS + CHUNK];
  private int count;

  private record Sample(double worth, int ints) {}

  private StoredAnswersWriter(Plan plan, int vertexCount, int listedCount, BitSet alone) {
    this.vertexCount = vertexCount;
    this.alone = alone;
    targets = new Targets(plan, vertexCount, listedCount);
    meet = new Meet(plan, targets);
  }

  /**
   * Adds answers to a direction, and tells whether any took a search.
   *
   * @param alone the vertices that some graph gives no predecessor but themselves
   * @param allowance the bytes that other answers may take
   */
  public static boolean write(
      SectionWriter side, int vertexCount, int listedCount, BitSet alone, long allowance) {
    Plan plan = new Plan(side.reader());
    long ints = Math.min(allowance / Integer.BYTES, Integer.MAX_VALUE);
    return new StoredAnswersWriter(plan, vertexCount, listedCount, alone)
        .write(side.child("answers"), ints);
  }

  private boolean write(SectionWriter out, long allowedInts) {
    double leastWorth = allowedInts > 0 ? leastWorth(allowedInts) : Double.POSITIVE_INFINITY;
    long maxSteps = Double.isFinite(leastWorth) ? maxSteps() : -1;
    int[] flags = new int[Math.ceilDiv(vertexCount, Integer.SIZE) * StoredAnswers.FLAG_INTS];
    int[] starts = new int[Integer.SIZE];
    int lists = 0;
    try (SectionOutput others = out.open("others")) {
      for (int vertex = 0; vertex < vertexCount; vertex++) {
        int group = vertex / Integer.SIZE * StoredAnswers.FLAG_INTS;
        if (vertex % Integer.SIZE == 0) {
          flags[group + 2] = lists;
        }
        if (alone.get(vertex)) {
          flags[group] |= 1 << vertex;
        } else if (steps() <= maxSteps && search(vertex, leastWorth) >= leastWorth) {
          if (count > 0 && (long) starts[lists] + count + lists < allowedInts) {
            starts = lists + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
            others.write(results, 0, count);
            starts[lists + 1] = starts[lists] + count;
            lists++;
            flags[group + 1] |= 1 << vertex;
            flags[group] |= 1 << vertex;
          } else if (count == 0) {
            flags[group] |= 1 << vertex;
          }
        }
      }
    }
    out.ints("flags", flags);
    out.ints("starts", Arrays.copyOf(starts, lists + 1));
    return maxSteps >= 0;
  }

  /** The worth down to which answers fit; infinite if too few are worth a pass. */
  private double leastWorth(long allowedInts) {
    Random random = new Random(0);
    int tries = Math.min(SAMPLE, vertexCount);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < tries && steps() <= STEPS_IN_ANY_CASE; i++) {
      int vertex = tries == vertexCount ? i : random.nextInt(vertexCount);
      double worth = alone.get(vertex) ? 0 : search(vertex, LEAST_WORTH);
      if (worth >= LEAST_WORTH) {
        samples.add(new Sample(worth, count == 0 ? 0 : count + 1));
      }
    }
    if (samples.size() <= tries / 256) {
      return Double.POSITIVE_INFINITY;
    }
    samples.sort(Comparator.comparingDouble(Sample::worth).reversed());
    double left = (double) allowedInts * tries / vertexCount;
    for (Sample sample : samples) {
      left -= sample.ints();
      if (left < 0) {
        return sample.worth();
      }
    }
    return LEAST_WORTH;
  }

  /** Lists a target's other results, and gives their worth; or 0 once that looks too low. */
  private double search(int vertex, double leastWorth) {
    long before = steps() - FIXED_STEPS;
    targets.selectOthers(vertex);
    meet.start();
    count = 0;
    while (!meet.done()) {
      count += meet.fill(results, count, CHUNK);
      double likelySteps = Math.max(steps() - before, meet.sizeBound() / 8);
      boolean hopeless = count >= TELLING_RESULTS && likelySteps < leastWorth * count;
      if (hopeless || count > MAX_RESULTS) {
        return 0;
      }
    }
    return (double) (steps() - before) / (count + 1);
  }

  private long maxSteps() {
    return steps() + STEPS_IN_ANY_CASE + STEPS_PER_VERTEX * vertexCount;
  }

  private long steps() {
    return targets.steps() + meet.steps();
  }
}
