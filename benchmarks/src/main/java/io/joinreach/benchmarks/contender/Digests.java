package io.joinreach.benchmarks.contender;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * The right answers to some queries. Each is kept as its size and a 64-bit sum of hashes, which no
 * order changes and any missing, extra or repeated vertex does.
 */
public final class Digests {
  private final int vertexCount;
  private final int[] sizes;
  private final long[] digests;

  public Digests(Contender reference, int queries, int vertexCount) {
    this.vertexCount = vertexCount;
    sizes = new int[queries];
    digests = new long[queries];
    int[] out = new int[vertexCount + 1];
    for (int query = 0; query < queries; query++) {
      sizes[query] = reference.answer(query, out);
      digests[query] = digest(out, sizes[query]);
    }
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
   * @param described says what a query is about
   * @throws IllegalStateException at the first wrong answer
   */
  public void check(String name, Contender contender, IntFunction<String> described) {
    int[] out = new int[vertexCount + 1];
    for (int query = 0; query < sizes.length; query++) {
      int size = contender.answer(query, out);
      if (size != sizes[query] || digest(out, size) != digests[query]) {
        throw new IllegalStateException(
            "%s disagrees with the search about %s: %d results for %d"
                .formatted(name, described.apply(query), size, sizes[query]));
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
