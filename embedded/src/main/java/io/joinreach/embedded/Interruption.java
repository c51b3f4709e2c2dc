package io.joinreach.embedded;

import io.joinreach.core.query.Pace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/** Stops the work of a thread that is interrupted. The thread stays interrupted. */
final class Interruption {
  /** Pauses only for an interrupt, so whoever is paused throws {@link #cancellation}. */
  static final Pace PACE =
      new Pace() {
        @Override
        public boolean isSpent() {
          return Thread.currentThread().isInterrupted();
        }

        @Override
        public void mayTakeLong() {
          if (isSpent()) {
            throw cancellation();
          }
        }
      };

  private Interruption() {}

  static CancellationException cancellation() {
    return new CancellationException("the question was stopped, because its thread is interrupted");
  }

  /** An interrupt closes the channel in use, and the failure that follows would blame the file. */
  static IOException orElse(IOException failure, Path file) {
    if (!PACE.isSpent()) {
      return failure;
    }
    IOException interrupted =
        new InterruptedIOException(file + ": stopped, because the thread is interrupted");
    interrupted.initCause(failure);
    return interrupted;
  }
}
