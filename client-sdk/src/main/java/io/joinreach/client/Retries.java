package io.joinreach.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.grpc.Deadline;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether, when and where one call tries again. No call of the API is harmed by being
 * repeated.
 *
 * <p>Replicas get a file at different moments, so one's refusal need not be another's. A call that
 * fails makes a <em>round</em>: it goes to each replica that can be reached, with no pause, and
 * several times to an address that may hide more. The round's most telling {@link Setback} then
 * decides. A refusal goes to the caller. Otherwise more rounds follow, at once and then with
 * growing, jittered pauses.
 *
 * <p>A call has one try at a time, so this passes from thread to thread but is never shared.
 */
final class Retries {
  /** nginx's hash of the numbers from 1 to this reaches every one of up to 8 servers. */
  static final int REPEATS = 12;

  static final long LONGEST_PAUSE_NANOS = MILLISECONDS.toNanos(250);

  private static final long FIRST_PAUSE_NANOS = MILLISECONDS.toNanos(10);

  /** A server drops a stream that is not being read. Its reader may still want the rest. */
  private static final Set<String> SLOW_READER_LIMITS =
      Set.of("max-idle-seconds", "max-stream-memory-bytes");

  /** A call that can be tried again. Either method may be called on any thread. */
  interface Retriable {
    void tryAgain(Routing route);

    void giveUp(JoinReachException failure);
  }

  /** One pass over the replicas. */
  private static final class Round {
    final long began = System.nanoTime();
    final Set<Replica> asked = new HashSet<>();
    JoinReachException failure;
    Setback setback;

    /** Whether a replica went unheard, as happens when it ends a connection just as it is asked. */
    boolean hasGap;

    Round(JoinReachException failure, Setback setback) {
      this.failure = failure;
      this.setback = setback;
    }
  }

  private final Connection connection;
  private final @Nullable Deadline deadline;
  private final boolean pinned;
  private final Retriable call;
  private @Nullable Round round;
  private long failingSince;
  private long pause;
  private boolean resuming;
  private boolean gapRetried;

  Retries(Connection connection, @Nullable Deadline deadline, boolean pinned, Retriable call) {
    this.connection = connection;
    this.deadline = deadline;
    this.pinned = pinned;
    this.call = call;
  }

  /**
   * Notes that a stream has delivered something. Its next break gets the whole retry time again,
   * and may spend it looking for its version, since the caller would otherwise have to start over.
   */
  void progressed() {
    round = null;
    pause = 0;
    resuming = true;
  }

  /** Leads to exactly one call of the {@link Retriable}, now or later. */
  void failed(Routing taken, JoinReachException failure) {
    Setback setback = Setback.of(failure, pinned);
    if (connection.retryNanos() == 0) {
      call.giveUp(failure);
    } else if (setback != Setback.FINAL) {
      goOn(noted(failure, setback), taken, setback);
    } else if (failure instanceof JoinReachException.LimitExceeded
        && SLOW_READER_LIMITS.contains(failure.subject())) {
      round = null;
      backOff(failure);
    } else {
      call.giveUp(failure);
    }
  }

  private Round noted(JoinReachException failure, Setback setback) {
    if (round == null) {
      round = new Round(failure, setback);
    } else if (setback.compareTo(round.setback) > 0) {
      round.failure = failure;
      round.setback = setback;
    }
    round.hasGap |= setback == Setback.NO_ANSWER;
    return round;
  }

  private void goOn(Round current, Routing taken, Setback setback) {
    Replica replica = taken.replica();
    if (replica == null) {
      conclude(current);
    } else if (mayHideOthers(replica, taken, setback) && hasTimeToRepeat(current)) {
      call.tryAgain(new Routing(replica, taken.repeat() + 1));
    } else {
      current.asked.add(replica);
      askAnother(current);
    }
  }

  /** Not every proxy shows itself, so a lone address is suspected when a file seems to be late. */
  private static boolean mayHideOthers(Replica replica, Routing taken, Setback setback) {
    if (taken.repeat() > 0) {
      return taken.repeat() < REPEATS;
    }
    return replica.isProxy()
        ? setback != Setback.NO_ANSWER
        : setback.isLag() && !replica.isOneOfSeveral();
  }

  /** Stops while as much time is left as was used, so that a refusal does not become a timeout. */
  private boolean hasTimeToRepeat(Round current) {
    long used = System.nanoTime() - current.began;
    return used < connection.retryNanos()
        && (deadline == null || deadline.timeRemaining(NANOSECONDS) > used);
  }

  private void askAnother(Round current) {
    CompletableFuture<Optional<Replica>> choice =
        connection.replicas().another(Set.copyOf(current.asked), current.began);
    if (deadline != null && !choice.isDone()) {
      var alarm =
          Threads.alarm(
              deadline.timeRemaining(NANOSECONDS) / 2, () -> choice.complete(Optional.empty()));
      var unused = choice.thenRun(() -> alarm.cancel(false));
    }
    var unused =
        choice.thenAccept(other ->
            other.ifPresentOrElse(
                replica -> call.tryAgain(new Routing(replica, 0)), () -> conclude(current)));
  }

  private void conclude(Round ended) {
    round = null;
    if (!ended.setback.isRefusal() || (resuming && ended.setback.isLag())) {
      backOff(ended.failure);
    } else if (ended.hasGap && !gapRetried) {
      gapRetried = true;
      call.tryAgain(Routing.ANY);
    } else {
      call.giveUp(ended.failure);
    }
  }

  private void backOff(JoinReachException failure) {
    if (pause == 0) {
      pause = FIRST_PAUSE_NANOS;
      call.tryAgain(Routing.ANY);
      return;
    }
    if (pause == FIRST_PAUSE_NANOS) {
      // Not from the first failure: a stream's next try waits for its reader, however long.
      failingSince = System.nanoTime();
    }
    long delay = ThreadLocalRandom.current().nextLong(pause / 2, pause);
    // Giving up just before the deadline reports the real cause instead of a timeout.
    if (System.nanoTime() - failingSince > connection.retryNanos()
        || (deadline != null && deadline.timeRemaining(NANOSECONDS) <= delay)) {
      call.giveUp(failure);
      return;
    }
    pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
    Threads.after(delay, () -> call.tryAgain(Routing.ANY));
  }
}
