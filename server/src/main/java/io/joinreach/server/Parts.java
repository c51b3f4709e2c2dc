package io.joinreach.server;

import io.joinreach.server.telemetry.Log;
import java.util.ArrayDeque;
import java.util.Deque;

/** What has been started so far, to be closed in the opposite order. */
final class Parts implements AutoCloseable {
  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private final Log log;

  Parts(Log log) {
    this.log = log;
  }

  <T extends AutoCloseable> T add(T part) {
    started.push(part);
    return part;
  }

  @Override
  public void close() {
    while (!started.isEmpty()) {
      try {
        started.pop().close();
      } catch (Exception e) {
        log.error("cannot stop cleanly", e);
      }
    }
  }
}
