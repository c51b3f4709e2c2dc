package io.joinreach.client;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Turns asynchronous outcomes into those of a blocking call. */
final class Blocking {
  private Blocking() {}

  static <T> T await(Future<T> answer) {
    try {
      return answer.get();
    } catch (InterruptedException e) {
      answer.cancel(false);
      throw interrupted();
    } catch (ExecutionException e) {
      throw inThisThread(e.getCause() == null ? e : e.getCause());
    }
  }

  /** Keeps the interrupt for the caller to see. */
  static JoinReachException interrupted() {
    Thread.currentThread().interrupt();
    return Failures.cancelled("interrupted while waiting for the server");
  }

  /** Replaces a network thread's stack trace with one that shows who made the call. */
  static RuntimeException inThisThread(Throwable failure) {
    if (failure instanceof JoinReachException known) {
      known.fillInStackTrace();
      return known;
    }
    return new IllegalStateException(failure);
  }
}
