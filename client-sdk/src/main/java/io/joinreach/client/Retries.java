package io.joinreach.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.grpc.Deadline;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether and when one call tries again. No call of the API is harmed by being repeated.
 *
 * <p>An unavailable server is tried at once and then with growing, jittered pauses. A stale version
 * is tried a few times with no pause, since during a rollout another replica may still have it.
 */
final class Retries {
  static final int STALE_RETRIES = 7;
  static final long LONGEST_PAUSE_NANOS = MILLISECONDS.toNanos(250);

  private static final long FIRST_PAUSE_NANOS = MILLISECONDS.toNanos(10);

  /** A server drops a stream that is not being read. Its reader may still want the rest. */
  private static final Set<String> SLOW_READER_LIMITS =
      Set.of("max-idle-seconds", "max-stream-memory-bytes");

  private final Connection connection;
  private final @Nullable Deadline deadline;
  private long failingSince;
  private long pause;
  private int staleFailures;
  private boolean resuming;

  Retries(Connection connection, @Nullable Deadline deadline) {
    this.connection = connection;
    this.deadline = deadline;
  }

  /**
   * Notes that a stream has delivered something. Its next break gets the whole retry time again,
   * and may spend it looking for its version, since the caller would otherwise have to start over.
   */
  void progressed() {
    pause = 0;
    resuming = true;
  }

  /** Arranges for {@code attempt} to run, now or on the timer's thread, or returns false. */
  boolean retry(JoinReachException failure, Runnable attempt) {
    boolean stale = failure instanceof JoinReachException.StaleVersion;
    if (connection.retryNanos() == 0) {
      return false;
    }
    if (stale && !resuming) {
      if (staleFailures++ >= STALE_RETRIES) {
        return false;
      }
      attempt.run();
      return true;
    }
    return (stale || passes(failure)) && backOff(attempt);
  }

  private static boolean passes(JoinReachException failure) {
    return failure instanceof JoinReachException.Unavailable
        || (failure instanceof JoinReachException.LimitExceeded
            && SLOW_READER_LIMITS.contains(failure.subject()));
  }

  private boolean backOff(Runnable attempt) {
    if (pause == 0) {
      pause = FIRST_PAUSE_NANOS;
      attempt.run();
      return true;
    }
    if (pause == FIRST_PAUSE_NANOS) {
      // Not from the first failure: a stream's next try waits for its reader, however long.
      failingSince = System.nanoTime();
    }
    long delay = ThreadLocalRandom.current().nextLong(pause / 2, pause);
    // Giving up just before the deadline reports the real cause instead of a timeout.
    if (System.nanoTime() - failingSince > connection.retryNanos()
        || (deadline != null && deadline.timeRemaining(NANOSECONDS) <= delay)) {
      return false;
    }
    pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
    connection.reconnect();
    Threads.after(delay, attempt);
    return true;
  }
}
