package io.joinreach.benchmarks.harness;

import java.time.Duration;

/**
 * How large and how long the measurements are.
 *
 * @param vertices in a generated join
 * @param largeVertices in the hard cases, and in a generated join that is served
 * @param queries in a workload
 * @param iteration the least time of one JMH iteration
 * @param round the time for which a client puts one kind of load on a server
 * @param rounds how often each measurement is repeated
 */
public record Effort(
    int vertices, int largeVertices, int queries, Duration iteration, Duration round, int rounds) {
  public static final Effort QUICK =
      new Effort(5_000, 20_000, 200, Duration.ofMillis(10), Duration.ofMillis(250), 2);
  public static final Effort FULL =
      new Effort(100_000, 1_000_000, 1000, Duration.ofMillis(50), Duration.ofSeconds(1), 3);

  /** Returns this effort with shorter iterations, for a part that has very many of them. */
  public Effort briefer() {
    return new Effort(vertices, largeVertices, queries, iteration.dividedBy(4), round, rounds);
  }
}
