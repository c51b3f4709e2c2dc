package io.joinreach.client;

import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupResult;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Packs concurrent small calls into the messages of shared Lookup streams, called lanes.
 *
 * <p>No call waits for company. It is sent at once while the current lane has few messages
 * unanswered; otherwise it goes with all that have gathered when an answer makes room. So a lone
 * caller pays one round trip, and batches grow with the load.
 *
 * <p>A call that is tried again on a certain {@link Routing} shares a lane with the others of that
 * route. Such a lane retires as soon as it has nothing to do.
 *
 * <p>All state, the lanes' included, belongs to {@link #serial}.
 */
final class LookupBatcher {
  private static final int MAX_BATCH = 256;

  /** Leaves most of a connection's streams to other calls when the servers fall behind. */
  private static final int MAX_LANES = 32;

  private final Connection connection;
  private final Executor serial = Threads.oneAtATime();
  private final AtomicLong tags = new AtomicLong();

  private final Backlog fresh = new Backlog();

  /** Calls whose route names a replica. No backlog stays here empty. */
  private final Map<Routing, Backlog> directed = new LinkedHashMap<>();

  /** The lane that takes the calls of each route. */
  private final Map<Routing, LookupLane> lanes = new HashMap<>();

  private int openLanes;

  /** Halves when a server refuses a batch as too large, and creeps back as lanes end well. */
  private int batchLimit = MAX_BATCH;

  /** Set from when a lane finds no server until the next answer on any lane. */
  private @Nullable Long outageSince;

  private boolean paused;

  LookupBatcher(Connection connection) {
    this.connection = connection;
  }

  <T> CompletableFuture<T> submit(
      CallSettings settings,
      LookupQuery.Builder query,
      BiFunction<LookupResult, String, T> reader) {
    LookupQuery tagged = query.setTag(tags.incrementAndGet()).build();
    var call = new SmallCall<>(this, settings, tagged, reader);
    CompletableFuture<T> answer = call.begin();
    enqueue(call, Routing.ANY);
    return answer;
  }

  /** Any thread may call this. */
  void enqueue(SmallCall<?> call, Routing route) {
    serial.execute(() -> {
      if (call.query().getSerializedSize() > Backlog.MAX_BATCH_BYTES) {
        sendAlone(call, route);
        return;
      }
      (route.replica() == null ? fresh : directed.computeIfAbsent(route, unused -> new Backlog()))
          .add(call);
      flush();
    });
  }

  /** Sends waiting calls while there is room, first those that have been tried before. */
  void flush() {
    if (!directed.isEmpty()) {
      directed.forEach(this::flush);
      directed.values().removeIf(Backlog::isEmpty);
    }
    flush(Routing.ANY, fresh);
  }

  private void flush(Routing route, Backlog backlog) {
    while (!backlog.isEmpty()) {
      LookupLane lane = lanes.get(route);
      if (lane == null || lane.isRetired()) {
        if (paused || openLanes >= MAX_LANES) {
          return;
        }
        lane = openLane(route);
        lanes.put(route, lane);
      }
      if (!lane.hasRoom()) {
        return;
      }
      List<SmallCall<?>> batch = backlog.takeBatch(batchLimit);
      if (!batch.isEmpty()) {
        lane.send(batch);
      }
    }
  }

  private LookupLane openLane(Routing route) {
    openLanes++;
    return LookupLane.open(this, connection, route, serial);
  }

  private void sendAlone(SmallCall<?> call, Routing route) {
    LookupLane lane = openLane(route);
    lane.send(List.of(call));
    lane.retire();
  }

  /**
   * A lane passed a limit of the server with several calls on it, and does not say which is to
   * blame. They go again in smaller batches, and in the end each on a lane of its own.
   */
  void refused(List<SmallCall<?>> calls, Routing route, int largestBatch) {
    batchLimit = Math.max(1, Math.min(batchLimit, largestBatch / 2));
    for (SmallCall<?> call : calls) {
      if (largestBatch > 1) {
        enqueue(call, route);
      } else {
        sendAlone(call, route);
      }
    }
  }

  void answered() {
    outageSince = null;
    flush();
  }

  /**
   * A lane found no server. From the second in a row on, the waiting calls sit the outage out here.
   * If each tried by itself, a long queue would leave the network's thread no time to reconnect.
   */
  void unreachable(Supplier<JoinReachException> failure) {
    long now = System.nanoTime();
    if (outageSince == null) {
      outageSince = now;
      return;
    }
    long outage = now - outageSince;
    if (outage > connection.retryNanos()) {
      fresh.failCallsBefore(now - connection.retryNanos(), failure);
    }
    if (!paused) {
      paused = true;
      Threads.after(
          Math.min(outage, Retries.LONGEST_PAUSE_NANOS), () -> serial.execute(this::unpause));
    }
  }

  private void unpause() {
    paused = false;
    flush();
  }

  void laneEnded(Routing route, LookupLane lane, boolean well) {
    lanes.remove(route, lane);
    openLanes--;
    if (well && batchLimit < MAX_BATCH) {
      batchLimit++;
    }
    flush();
  }
}
