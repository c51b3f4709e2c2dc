package io.joinreach.benchmarks.contender;

/** One way to answer the queries of one workload. For one thread. */
public interface Contender {
  /**
   * Writes the answer to a query, in any order, and returns its size.
   *
   * @param out has room for every vertex and one more
   */
  int answer(int query, int[] out);
}
