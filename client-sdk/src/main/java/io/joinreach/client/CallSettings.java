package io.joinreach.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.grpc.Deadline;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What a handle adds to each of its calls.
 *
 * @param index empty for the server's only one
 * @param version empty for the current one
 * @param executor where the caller's code runs
 */
record CallSettings(String index, String version, @Nullable Duration timeout, Executor executor) {
  CallSettings withIndex(String index) {
    return new CallSettings(Arguments.text(index), version, timeout, executor);
  }

  CallSettings withVersion(String version) {
    if (version.isEmpty()) {
      throw new IllegalArgumentException("the version to pin is empty");
    }
    return new CallSettings(index, version, timeout, executor);
  }

  CallSettings withTimeout(Duration timeout) {
    return new CallSettings(index, version, Arguments.positive(timeout), executor);
  }

  /** Only a wake-up runs when a blocking call completes, so the network thread can do it. */
  CallSettings forBlocking() {
    return new CallSettings(index, version, timeout, Runnable::run);
  }

  boolean isPinned() {
    return !version.isEmpty();
  }

  /** The deadline of a call that starts now. */
  @Nullable Deadline newDeadline() {
    return timeout == null ? null : Deadline.after(NANOSECONDS.convert(timeout), NANOSECONDS);
  }
}
