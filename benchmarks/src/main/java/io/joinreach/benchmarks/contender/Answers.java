package io.joinreach.benchmarks.contender;

import io.joinreach.benchmarks.workload.Workload;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The right answers to a workload, as the {@link TunedSearch} gives them. Each is kept as its size
 * and a 64-bit sum of hashes, which no order changes and any missing, extra or repeated vertex
 * does.
 */
public final class Answers {
  private final Workload workload;
  private final int[] sizes;
  private final long[] digests;

  public Answers(Workload workload) {
    this.workload = workload;
    sizes = new int[workload.size()];
    digests = new long[workload.size()];
    TunedSearch search = new TunedSearch(workload);
    int[] out = new int[workload.vertexCount() + 1];
    for (int query = 0; query < sizes.length; query++) {
      sizes[query] = search.answer(query, out);
      digests[query] = digest(out, sizes[query]);
    }
  }

  public Workload workload() {
    return workload;
  }

  public int size(int query) {
    return sizes[query];
  }

  public long totalSize() {
    return Arrays.stream(sizes).asLongStream().sum();
  }

  /**
   * Puts every query to a contender.
   *
   * @throws IllegalStateException at the first wrong answer
   */
  public void check(String name, Contender contender) {
    int[] out = new int[workload.vertexCount() + 1];
    for (int query = 0; query < sizes.length; query++) {
      int size = contender.answer(query, out);
      if (size != sizes[query] || digest(out, size) != digests[query]) {
        throw new IllegalStateException(
            "%s disagrees with the search about the %s of vertex %d (%s targets): %d results for %d"
                .formatted(
                    name,
                    workload.direction().label(),
                    workload.target(query, 0),
                    workload.kind().label(),
                    size,
                    sizes[query]));
      }
    }
  }

  private static long digest(int[] vertices, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += new SplittableRandom(vertices[i]).nextLong();
    }
    return sum;
  }
}
