package io.joinreach.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.grpc.Deadline;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupResult;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One caller's query on its way through Lookup. The stream is shared and has no deadline, so each
 * call keeps its own.
 */
final class SmallCall<T> implements Retries.Retriable {
  private final LookupBatcher batcher;
  private final CallSettings settings;
  private final LookupQuery query;
  private final BiFunction<LookupResult, String, T> reader;
  private final CompletableFuture<T> answer = new CompletableFuture<>();
  private final long began = System.nanoTime();
  private final @Nullable Deadline deadline;
  private @Nullable Future<?> alarm;
  private @Nullable Retries retries;

  /** The {@code reader} makes the answer from a result and its version. */
  SmallCall(
      LookupBatcher batcher,
      CallSettings settings,
      LookupQuery query,
      BiFunction<LookupResult, String, T> reader) {
    this.batcher = batcher;
    this.settings = settings;
    this.query = query;
    this.reader = reader;
    this.deadline = settings.newDeadline();
  }

  /** Starts the clock. */
  CompletableFuture<T> begin() {
    if (deadline != null) {
      alarm = Threads.alarm(deadline.timeRemaining(NANOSECONDS), () -> report(Failures.timedOut()));
    }
    return answer;
  }

  CallSettings settings() {
    return settings;
  }

  LookupQuery query() {
    return query;
  }

  boolean beganBefore(long time) {
    return began - time < 0;
  }

  /** False once the call is answered, has timed out or was cancelled. */
  boolean isWanted() {
    return !answer.isDone();
  }

  void succeed(LookupResult result, String version) {
    stopClock();
    Threads.deliver(settings.executor(), () -> answer.complete(reader.apply(result, version)));
  }

  /** Sends the call again if another try may help, and fails it if not. */
  void failed(Connection connection, Routing taken, JoinReachException failure) {
    if (!isWanted()) {
      stopClock();
      return;
    }
    if (retries == null) {
      retries = new Retries(connection, deadline, settings.isPinned(), this);
    }
    retries.failed(taken, failure);
  }

  @Override
  public void tryAgain(Routing route) {
    batcher.enqueue(this, route);
  }

  @Override
  public void giveUp(JoinReachException failure) {
    stopClock();
    report(failure);
  }

  private void report(JoinReachException failure) {
    Threads.deliver(settings.executor(), () -> answer.completeExceptionally(failure));
  }

  private void stopClock() {
    if (alarm != null) {
      alarm.cancel(false);
    }
  }
}
