package io.joinreach.benchmarks.contender;

import io.joinreach.benchmarks.workload.Workload;

/** The right answers to a workload, as the {@link TunedSearch} gives them. */
public final class Answers {
  private final Workload workload;
  private final Digests digests;

  public Answers(Workload workload) {
    this.workload = workload;
    digests = new Digests(new TunedSearch(workload), workload.size(), workload.vertexCount());
  }

  public Workload workload() {
    return workload;
  }

  public int size(int query) {
    return digests.size(query);
  }

  public long totalSize() {
    return digests.totalSize();
  }

  /** Does {@link Digests#check}. */
  public void check(String name, Contender contender) {
    digests.check(
        name,
        contender,
        query ->
            "the %s of vertex %d (%s targets)"
                .formatted(
                    workload.direction().label(),
                    workload.target(query, 0),
                    workload.kind().label()));
  }
}
