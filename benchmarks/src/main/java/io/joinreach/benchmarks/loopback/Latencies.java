package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.report.Figures.Row;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/**
 * The latencies of calls that arrive at a fixed rate.
 *
 * <p>A call that is already overdue when its turn comes is timed from when it was due, so a stall
 * counts against every call that it delays. Otherwise it is timed from when it is sent, so that the
 * timer's own lateness is not added to both sides of a ratio.
 */
public final class Latencies {
  /** The time between small queries: a light load, which leaves the cores mostly idle. */
  public static final Duration SMALL_QUERY_INTERVAL = Duration.ofNanos(400_000);

  private static final int SIGNIFICANT_DIGITS = 3;
  private static final long PATIENCE_SECONDS = 60;

  private final Histogram nanos = new ConcurrentHistogram(SIGNIFICANT_DIGITS);

  /** Adds {@code count} calls, numbered from zero, and throws if any fails. */
  public void measure(int count, Duration interval, IntFunction<CompletableFuture<?>> call) {
    CompletableFuture<?>[] calls = new CompletableFuture<?>[count];
    long first = System.nanoTime() + interval.toNanos();
    for (int i = 0; i < count; i++) {
      long start = waitUntil(first + i * interval.toNanos());
      calls[i] = call.apply(i).thenRun(() -> nanos.recordValue(System.nanoTime() - start));
    }
    CompletableFuture.allOf(calls).orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  /** Adds a call that was timed elsewhere. */
  public void add(long callNanos) {
    nanos.recordValue(callNanos);
  }

  /** Adds small queries for some time. */
  void measure(Duration time, IntFunction<CompletableFuture<?>> call) {
    measure((int) time.dividedBy(SMALL_QUERY_INTERVAL), SMALL_QUERY_INTERVAL, call);
  }

  /** Puts the columns {@code p50}, {@code p99} and {@code mean}, each after a prefix. */
  public void putIn(Row row, String prefix) {
    row.put(prefix + "p50", nanos.getValueAtPercentile(50))
        .put(prefix + "p99", nanos.getValueAtPercentile(99))
        .put(prefix + "mean", nanos.getMean());
  }

  /** Returns the moment from which to time the call. */
  private static long waitUntil(long due) {
    long now = System.nanoTime();
    if (now >= due) {
      return due;
    }
    for (; now < due; now = System.nanoTime()) {
      LockSupport.parkNanos(due - now);
    }
    return now;
  }
}
