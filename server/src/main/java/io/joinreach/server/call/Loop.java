package io.joinreach.server.call;

import io.netty.util.concurrent.EventExecutor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** What the calls of one event loop share. Only its own thread touches it, so nothing is locked. */
final class Loop {
  private static final ThreadLocal<Loop> CURRENT = new ThreadLocal<>();
  private static final long SWEEP_MILLIS = 250;
  private static final int MAX_SPARE_WIRES = 4;
  private static final int MAX_SPARE_WIRE_BYTES = 1 << 20;

  /** An open call. */
  interface Member {
    /** Ends the call if its client has kept it waiting too long. */
    void expireIfIdle(long now);

    /** Ends the call if it would otherwise stay open for ever. */
    void drain();
  }

  private final EventExecutor executor;
  private final Set<Member> members = new HashSet<>();
  private final Deque<Wire> spareWires = new ArrayDeque<>();
  private boolean draining;

  private Loop(EventExecutor executor) {
    this.executor = executor;
  }

  /** One sweep over the open calls costs less than a timer for each. */
  static Loop attachTo(EventExecutor executor) {
    Loop loop = new Loop(executor);
    executor.execute(() -> CURRENT.set(loop));
    var _ =
        executor.scheduleWithFixedDelay(
            loop::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
    return loop;
  }

  static Loop current() {
    return Objects.requireNonNull(CURRENT.get(), "calls must start on an event loop");
  }

  void add(Member call) {
    members.add(call);
  }

  void remove(Member call) {
    members.remove(call);
  }

  /** May be called from any thread. */
  void execute(Runnable task) {
    executor.execute(task);
  }

  /** Netty runs plain tasks until none is left, but polls the sockets before scheduled ones. */
  void executeAfterIo(Runnable task) {
    var _ = executor.schedule(task, 0, TimeUnit.NANOSECONDS);
  }

  Wire takeWire() {
    Wire wire = spareWires.pollFirst();
    return wire == null ? new Wire() : wire;
  }

  void returnWire(Wire wire) {
    if (spareWires.size() < MAX_SPARE_WIRES && wire.capacity() <= MAX_SPARE_WIRE_BYTES) {
      wire.truncate(0);
      spareWires.addFirst(wire);
    }
  }

  boolean isDraining() {
    return draining;
  }

  /** May be called from any thread. */
  void drain() {
    execute(() -> {
      draining = true;
      sweep();
    });
  }

  private void sweep() {
    long now = System.nanoTime();
    for (Member call : List.copyOf(members)) {
      call.expireIfIdle(now);
      if (draining) {
        call.drain();
      }
    }
  }
}
