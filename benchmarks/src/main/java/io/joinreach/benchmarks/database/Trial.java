package io.joinreach.benchmarks.database;

import com.google.common.collect.Lists;
import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.loopback.Latencies;
import io.joinreach.benchmarks.loopback.ServedJoin;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Checks one system's answers to a workload, and measures it on whole passes over that workload.
 */
record Trial(String system, Session.Opener sessions, ServedJoin join, Effort effort) {
  private static final int CONNECTIONS = 4;

  /**
   * Takes latencies at a fixed rate, low enough that a query rarely waits for the one before. A
   * system that needs more than a round for one pass is timed on that pass, query after query.
   */
  Latencies latencies(Answers answers) throws SQLException {
    List<String> targets = join.targets(answers.workload());
    try (Session session = sessions.open()) {
      long[] nanos = new long[targets.size()];
      long warmUntil = System.nanoTime() + effort.round().toNanos();
      do {
        join.check(
            system,
            answers,
            query -> {
              long start = System.nanoTime();
              List<String> answer = session.ask(List.of(targets.get(query))).getFirst();
              nanos[query] = System.nanoTime() - start;
              return answer;
            });
      } while (System.nanoTime() < warmUntil);
      Latencies latencies = new Latencies();
      if (Arrays.stream(nanos).sum() > effort.round().toNanos()) {
        Arrays.stream(nanos).forEach(latencies::add);
        return latencies;
      }
      Arrays.sort(nanos);
      long slow = nanos[nanos.length * 99 / 100];
      Duration interval =
          Duration.ofNanos(Math.max(Latencies.SMALL_QUERY_INTERVAL.toNanos(), slow));
      int passes = (int) Math.max(1, effort.round().dividedBy(interval) / targets.size());
      latencies.measure(
          passes * targets.size(),
          interval,
          call ->
              CompletableFuture.completedFuture(
                  session.ask(List.of(targets.get(call % targets.size())))));
      return latencies;
    }
  }

  /** Returns the queries answered per second on four busy connections, in the best round. */
  double queriesPerSecond(Answers answers, int mostPerCall)
      throws SQLException, InterruptedException, ExecutionException {
    List<String> targets = join.targets(answers.workload());
    int perCall = Math.clamp(targets.size() / CONNECTIONS, 1, mostPerCall);
    List<List<String>> calls = Lists.partition(targets, perCall);
    List<Session> open = new ArrayList<>();
    try {
      for (int i = 0; i < CONNECTIONS; i++) {
        open.add(sessions.open());
      }
      List<List<String>> given =
          calls.stream().flatMap(call -> open.getFirst().ask(call).stream()).toList();
      join.check(system, answers, given::get);
      double best = 0;
      long end = System.nanoTime() + effort.round().multipliedBy(effort.rounds()).toNanos();
      do {
        best = Math.max(best, passesPerSecond(open, calls) * targets.size());
      } while (System.nanoTime() < end);
      return best;
    } finally {
      for (Session session : open) {
        session.close();
      }
    }
  }

  /** The connections take calls in turn until a round is over and a pass is complete. */
  private double passesPerSecond(List<Session> open, List<List<String>> calls)
      throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    long end = start + effort.round().toNanos();
    AtomicLong next = new AtomicLong();
    Parallel.run(
        open.stream()
            .<Parallel.Task>map(session ->
                () -> {
                  for (long call = next.get();
                      call % calls.size() != 0 || System.nanoTime() < end;
                      call = next.get()) {
                    if (next.compareAndSet(call, call + 1)) {
                      session.ask(calls.get((int) (call % calls.size())));
                    }
                  }
                })
            .toList());
    return next.get() * 1e9 / calls.size() / (System.nanoTime() - start);
  }
}
