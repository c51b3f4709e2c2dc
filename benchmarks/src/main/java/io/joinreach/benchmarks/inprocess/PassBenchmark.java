package io.joinreach.benchmarks.inprocess;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.contender.Contender;
import io.joinreach.benchmarks.harness.Effort;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The JMH benchmark of every contender. Its operation is one whole pass over a workload, because
 * the cost of a query varies a thousandfold and every contender must meet the same ones.
 *
 * <p>JMH does not fork here. The suite has started this JVM for one job, and a fork for each of the
 * job's measurements would spend most of its time reading the graphs again.
 */
public class PassBenchmark {
  private static final int WARM_UP_ITERATIONS = 2;
  private static final int MOST_WARM_UPS = 10;

  private static volatile LongSupplier current = () -> 0;

  @Benchmark
  public long pass() {
    return current.getAsLong();
  }

  /** Checks a contender's answers, and then returns its mean nanoseconds for a query. */
  static double checkAndTime(String name, Contender contender, Answers answers, Effort effort)
      throws RunnerException {
    answers.check(name, contender);
    return time(passOf(contender, answers), effort) / answers.workload().size();
  }

  /** Returns a task that puts every query to a contender, and counts the results. */
  static LongSupplier passOf(Contender contender, Answers answers) {
    return passOf(contender, answers.workload().size(), answers.workload().vertexCount());
  }

  static LongSupplier passOf(Contender contender, int queries, int mostResults) {
    int[] out = new int[mostResults + 1];
    return () -> {
      long results = 0;
      for (int query = 0; query < queries; query++) {
        results += contender.answer(query, out);
      }
      return results;
    };
  }

  /** Does {@link #time} for tasks that take turns, so that a slow spell meets them all. */
  static double[] timeInTurns(List<LongSupplier> tasks, Effort effort) throws RunnerException {
    double[] best = new double[tasks.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int turn = 0; turn < effort.rounds(); turn++) {
      for (int task = 0; task < best.length; task++) {
        best[task] = Math.min(best[task], time(tasks.get(task), effort));
      }
    }
    return best;
  }

  /** Returns the nanoseconds that a task took in its fastest iteration. */
  static double time(LongSupplier task, Effort effort) throws RunnerException {
    current = task;
    TimeValue iteration = TimeValue.nanoseconds(effort.iteration().toNanos());
    Options options =
        new OptionsBuilder()
            .include(PassBenchmark.class.getName())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(0)
            .syncIterations(false)
            .warmupIterations(0)
            .measurementIterations(effort.rounds())
            .measurementTime(iteration)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .build();
    warmUp(task, effort.iteration().toNanos() * WARM_UP_ITERATIONS);
    return new Runner(options).runSingle().getPrimaryResult().getStatistics().getMin();
  }

  /**
   * Repeats a task for some time, and again while the JVM's other threads are busy, which means
   * that the JIT is still compiling it. Unlike JMH's own warm-up, this runs a slow task only once.
   */
  static void warmUp(LongSupplier task, long nanos) {
    for (int attempt = 0; attempt < MOST_WARM_UPS; attempt++) {
      long before = otherThreadsNanos();
      long start = System.nanoTime();
      while (System.nanoTime() - start < nanos) {
        var _ = task.getAsLong();
      }
      if (otherThreadsNanos() - before < (System.nanoTime() - start) / 3) {
        return;
      }
    }
  }

  private static long otherThreadsNanos() {
    Duration process = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    return process.toNanos() - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
