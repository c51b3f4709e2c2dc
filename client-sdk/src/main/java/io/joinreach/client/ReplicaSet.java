package io.joinreach.client;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.joinreach.client.Replica.Standing;
import io.joinreach.client.ReplicaResolver.Resolution;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The replicas of one client, and the choice among them. gRPC's balancers cannot be told to ask a
 * certain replica, or one not asked yet, so each replica has a channel of its own.
 *
 * <p>While calls are made or waiting, names are looked up and lost replicas dialled once a second.
 * The JVM's cache answers most of those look-ups. A client that is not used does neither.
 *
 * <p>All state but the volatile belongs to {@link #serial}.
 */
final class ReplicaSet {
  private static final long UPKEEP_NANOS = SECONDS.toNanos(1);

  private final ReplicaResolver resolver;
  private final Dialer dialer;
  private final Executor serial = Threads.oneAtATime();
  private final AtomicInteger turn = new AtomicInteger();
  private final Map<InetSocketAddress, Replica> replicas = new LinkedHashMap<>();

  /** Each tries to make a choice that someone waits for, and says whether that is settled. */
  private final List<BooleanSupplier> choices = new ArrayList<>();

  private volatile List<Replica> serving = List.of();
  private volatile long upkeepDue = System.nanoTime();
  private volatile boolean closed;

  private @Nullable Resolution resolution;
  private boolean resolving;
  private boolean reviewQueued;
  private boolean alarmSet;

  ReplicaSet(ReplicaResolver resolver, Dialer dialer) {
    this.resolver = resolver;
    this.dialer = dialer;
  }

  /** The serving replica whose turn it is, if there is one. */
  @Nullable Replica next() {
    if (System.nanoTime() - upkeepDue >= 0) {
      serial.execute(this::upkeep);
    }
    List<Replica> now = serving;
    return now.isEmpty() ? null : now.get(Math.floorMod(turn.getAndIncrement(), now.size()));
  }

  /**
   * Waits for the first replica that serves. When no dial is left to wait for, it gives one that is
   * not serving, or fails with the status of a dial. Completing the future ends the wait.
   */
  CompletableFuture<Replica> any() {
    CompletableFuture<Replica> choice = new CompletableFuture<>();
    await(() -> choice.isDone() || chooseAny(choice));
    return choice;
  }

  /**
   * Finds a replica that can be reached and is not among those {@code asked}. One that was down
   * before {@code time} is dialled again. Completing the future ends the wait.
   */
  CompletableFuture<Optional<Replica>> another(Set<Replica> asked, long time) {
    CompletableFuture<Optional<Replica>> choice = new CompletableFuture<>();
    await(() -> choice.isDone() || chooseAnother(asked, time, choice));
    return choice;
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
    serial.execute(() -> {
      replicas.values().forEach(Replica::drop);
      replicas.clear();
      dialer.opened().forEach(ManagedChannel::shutdownNow);
      changed();
    });
  }

  private void await(BooleanSupplier choice) {
    serial.execute(() -> {
      if (!choice.getAsBoolean()) {
        choices.add(choice);
        keepUpWhileWaiting();
      }
    });
  }

  private boolean chooseAny(CompletableFuture<Replica> choice) {
    if (closed) {
      return settle(choice, Status.CANCELLED);
    }
    if (resolution == null) {
      return false;
    }
    Replica chosen = next();
    if (chosen != null) {
      choice.complete(chosen);
      return true;
    }
    long recently = System.nanoTime() - UPKEEP_NANOS;
    replicas.values().forEach(replica -> replica.dialUnlessDownSince(recently));
    if (replicas.values().stream().anyMatch(ReplicaSet::maySoonServe)) {
      return false;
    }
    chosen = replicas.values().stream().filter(Replica::isConnected).findFirst().orElse(null);
    if (chosen != null) {
      choice.complete(chosen);
      return true;
    }
    var failures = replicas.values().stream().map(Replica::failure).filter(Objects::nonNull);
    return settle(choice, failures.findFirst().orElse(resolution.problem()));
  }

  /** A first dial is waited out, since until it fails there is nothing to report. */
  private static boolean maySoonServe(Replica replica) {
    return replica.standing() == Standing.DIALING
        && (replica.failure() == null || replica.isWorthWaitingFor());
  }

  private static boolean settle(CompletableFuture<Replica> choice, Status failure) {
    choice.completeExceptionally(failure.asException());
    return true;
  }

  private boolean chooseAnother(
      Set<Replica> asked, long time, CompletableFuture<Optional<Replica>> choice) {
    List<Replica> others =
        replicas.values().stream()
            .filter(replica -> replica.isOneOfSeveral() && !asked.contains(replica))
            .toList();
    Optional<Replica> chosen = others.stream().filter(Replica::isConnected).findFirst();
    if (chosen.isEmpty()) {
      others.forEach(replica -> replica.dialUnlessDownSince(time));
      // All of them are asked, so that their clocks run together.
      if (others.stream().filter(Replica::isWorthWaitingFor).count() > 0) {
        return false;
      }
      chosen = others.stream().filter(Replica::isConnected).findFirst();
    }
    choice.complete(chosen);
    return true;
  }

  /** A replica reports from within other steps, so the choices are made in a step of their own. */
  private void changed() {
    serving = replicas.values().stream().filter(r -> r.standing() == Standing.SERVING).toList();
    if (!reviewQueued) {
      reviewQueued = true;
      serial.execute(() -> {
        reviewQueued = false;
        choices.removeIf(BooleanSupplier::getAsBoolean);
      });
    }
  }

  private void keepUpWhileWaiting() {
    if (!alarmSet && !choices.isEmpty()) {
      alarmSet = true;
      Threads.after(
          upkeepDue - System.nanoTime(),
          () ->
              serial.execute(() -> {
                alarmSet = false;
                upkeep();
                changed();
                keepUpWhileWaiting();
              }));
    }
  }

  private void upkeep() {
    long now = System.nanoTime();
    if (now - upkeepDue < 0) {
      return;
    }
    upkeepDue = now + UPKEEP_NANOS;
    if (!resolving && !closed) {
      resolving = true;
      Threads.LOOKUPS.execute(() -> {
        Resolution found = resolver.resolve();
        serial.execute(() -> resolved(found));
      });
    }
    dialAll();
  }

  private void resolved(Resolution found) {
    resolving = false;
    if (closed || (resolution != null && isNoNews(resolution, found))) {
      return;
    }
    resolution = found;
    replicas.forEach((socket, replica) -> {
      if (!found.sockets().containsKey(socket)) {
        replica.drop();
      }
    });
    replicas.keySet().retainAll(found.sockets().keySet());
    found
        .sockets()
        .forEach((socket, address) ->
            replicas
                .computeIfAbsent(
                    socket,
                    key -> new Replica(() -> dialer.open(key, address), serial, this::changed))
                .setOneOfSeveral(found.several()));
    changed();
    dialAll();
  }

  private static boolean isNoNews(Resolution before, Resolution now) {
    return before.sockets().keySet().equals(now.sockets().keySet());
  }

  private void dialAll() {
    long now = System.nanoTime();
    for (Replica replica : replicas.values()) {
      // A lone server that is reached needs no second way in, by its other family of address.
      if (replica.isOneOfSeveral() || serving.isEmpty()) {
        replica.dialUnlessDownSince(now);
        replica.watchHealth();
      }
    }
  }
}
