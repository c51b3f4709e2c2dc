package io.joinreach.benchmarks.contender;

import io.joinreach.benchmarks.workload.Workload;
import java.util.Arrays;

/** The floor for any method: each answer is already in an array, and is only copied. */
public final class FinishedAnswers implements Contender {
  private final int[][] answers;

  public FinishedAnswers(Workload workload) {
    TunedSearch search = new TunedSearch(workload);
    int[] out = new int[workload.vertexCount() + 1];
    answers = new int[workload.size()][];
    Arrays.setAll(answers, query -> Arrays.copyOf(out, search.answer(query, out)));
  }

  @Override
  public int answer(int query, int[] out) {
    System.arraycopy(answers[query], 0, out, 0, answers[query].length);
    return answers[query].length;
  }
}
