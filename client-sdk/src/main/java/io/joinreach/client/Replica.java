package io.joinreach.client;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One IP address and port, and what is known of the server there.
 *
 * <p>It connects only when told to, and a dial that fails takes its channel with it. So gRPC's own
 * back-off, which grows to two minutes, never keeps a call from a server that is back.
 *
 * <p>All state but the volatile belongs to the serial executor of its {@link ReplicaSet}.
 */
final class Replica {
  /** How long calls that could do without this replica wait for a dial. */
  private static final long PATIENCE_NANOS = SECONDS.toNanos(1);

  enum Standing {
    /** Not dialled yet, or its connection has ended. */
    IDLE,
    DIALING,
    SERVING,
    NOT_SERVING,
    /** The last dial failed. */
    DOWN
  }

  private final Supplier<ManagedChannel> channels;
  private final Executor serial;
  private final Runnable onChange;

  private volatile @Nullable ManagedChannel channel;
  private volatile @Nullable Status failure;
  private volatile boolean proxy;
  private volatile boolean oneOfSeveral;

  private Standing standing = Standing.IDLE;
  private long since;
  private @Nullable HealthWatch watch;
  private boolean lacksHealth;
  private boolean timed;
  private boolean overdue;

  Replica(Supplier<ManagedChannel> channels, Executor serial, Runnable onChange) {
    this.channels = channels;
    this.serial = serial;
    this.onChange = onChange;
  }

  /** Null while it is down, or once it is dropped. */
  @Nullable ManagedChannel channel() {
    return channel;
  }

  /** Why the last dial failed; null once one has succeeded. */
  @Nullable Status failure() {
    return failure;
  }

  /** Whether an answer has shown that this address is a proxy's, which may hide many servers. */
  boolean isProxy() {
    return proxy;
  }

  void markAsProxy() {
    proxy = true;
  }

  boolean isOneOfSeveral() {
    return oneOfSeveral;
  }

  /**
   * Health is watched only when there are replicas to choose between. A lone server that is not
   * serving says why in its answers.
   */
  void setOneOfSeveral(boolean several) {
    oneOfSeveral = several;
  }

  Standing standing() {
    return standing;
  }

  boolean isConnected() {
    return standing == Standing.SERVING || standing == Standing.NOT_SERVING;
  }

  /** Dials, unless it is connected or dialling, or was found to be down after {@code time}. */
  void dialUnlessDownSince(long time) {
    if (standing == Standing.IDLE || (standing == Standing.DOWN && since - time < 0)) {
      ManagedChannel dialled = channel == null ? channels.get() : channel;
      channel = dialled;
      standing = Standing.DIALING;
      follow(dialled, dialled.getState(/* requestConnection= */ true));
    }
  }

  /** Begins a watch that has become necessary, or has ended. */
  void watchHealth() {
    ManagedChannel watched = channel;
    if (watched != null && isConnected() && oneOfSeveral && watch == null && !lacksHealth) {
      startWatch(watched);
    }
  }

  /**
   * Whether to wait for the dial under way. An address that drops packets is waited for once, and
   * then not again until it has connected.
   */
  boolean isWorthWaitingFor() {
    if (standing != Standing.DIALING || overdue) {
      return false;
    }
    if (!timed) {
      timed = true;
      long dial = since;
      Threads.after(PATIENCE_NANOS, () -> serial.execute(() -> losePatience(dial)));
    }
    return true;
  }

  private void losePatience(long dial) {
    if (standing == Standing.DIALING && since == dial) {
      overdue = true;
      onChange.run();
    }
  }

  /** Takes no more calls, and lets those that have begun finish. */
  void drop() {
    ManagedChannel dropped = channel;
    channel = null;
    stopWatch();
    if (dropped != null) {
      dropped.shutdown();
    }
  }

  private void follow(ManagedChannel followed, ConnectivityState seen) {
    if (seen == ConnectivityState.READY && oneOfSeveral) {
      lacksHealth = false;
      startWatch(followed);
    } else if (seen == ConnectivityState.READY) {
      become(Standing.SERVING);
    } else if (seen == ConnectivityState.TRANSIENT_FAILURE) {
      // A channel tells why it failed only by failing a call.
      startWatch(followed);
    }
    followed.notifyWhenStateChanged(seen, () -> serial.execute(() -> changed(followed)));
  }

  private void changed(ManagedChannel followed) {
    ConnectivityState now = followed.getState(/* requestConnection= */ false);
    if (!followed.equals(channel) || now == ConnectivityState.SHUTDOWN) {
      return;
    }
    // A watch would keep a connection open that the server has asked to end.
    stopWatch();
    if (now == ConnectivityState.IDLE) {
      become(Standing.IDLE);
      return;
    }
    if (isConnected()) {
      become(Standing.DIALING);
    }
    follow(followed, now);
  }

  private void startWatch(ManagedChannel watched) {
    watch =
        new HealthWatch(
            watched,
            serial,
            serving -> become(serving ? Standing.SERVING : Standing.NOT_SERVING),
            status -> watchEnded(watched, status));
    watch.start();
  }

  private void watchEnded(ManagedChannel watched, Status status) {
    watch = null;
    ConnectivityState now = watched.getState(/* requestConnection= */ false);
    if (now == ConnectivityState.TRANSIENT_FAILURE) {
      failure = status;
      drop();
      become(Standing.DOWN);
    } else if (now == ConnectivityState.READY) {
      lacksHealth = status.getCode() == Status.Code.UNIMPLEMENTED;
      if (standing == Standing.DIALING) {
        become(Standing.SERVING);
      }
    }
  }

  private void stopWatch() {
    if (watch != null) {
      watch.cancel();
      watch = null;
    }
  }

  private void become(Standing next) {
    standing = next;
    since = System.nanoTime();
    timed = false;
    if (isConnected()) {
      failure = null;
      overdue = false;
    }
    onChange.run();
  }
}
