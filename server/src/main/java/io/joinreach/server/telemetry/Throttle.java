package io.joinreach.server.telemetry;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Lets an event that clients can cause into the log once a second, so they cannot flood it. */
public final class Throttle {
  private final AtomicLong next = new AtomicLong(System.nanoTime());

  public boolean admits() {
    long now = System.nanoTime();
    long due = next.get();
    return now - due >= 0 && next.compareAndSet(due, now + TimeUnit.SECONDS.toNanos(1));
  }
}
