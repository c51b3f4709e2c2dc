package io.joinreach.client;

import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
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
 * <p>All state, the lanes' included, belongs to {@link #serial}.
 */
final class LookupBatcher {
  private static final int MAX_BATCH = 256;
  private static final int MAX_BATCH_BYTES = 32 << 10;

  /** Leaves most of a connection's streams to other calls when the servers fall behind. */
  private static final int MAX_LANES = 32;

  /** Only calls that agree on these can share a message. */
  private record Destination(String index, String version) {}

  private final Connection connection;
  private final Executor serial = Threads.oneAtATime();
  private final AtomicLong tags = new AtomicLong();

  /** No queue is empty. Destinations take turns. */
  private final Map<Destination, Queue<SmallCall<?>>> waiting = new LinkedHashMap<>();

  private @Nullable LookupLane current;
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
    var call = new SmallCall<>(settings, query.setTag(tags.incrementAndGet()).build(), reader);
    CompletableFuture<T> answer = call.begin();
    enqueue(call);
    return answer;
  }

  /** Any thread may call this. */
  private void enqueue(SmallCall<?> call) {
    serial.execute(() -> {
      if (call.query().getSerializedSize() > MAX_BATCH_BYTES) {
        sendAlone(call);
        return;
      }
      var destination = new Destination(call.settings().index(), call.settings().version());
      waiting.computeIfAbsent(destination, unused -> new ArrayDeque<>()).add(call);
      flush();
    });
  }

  /** Sends waiting calls while there is room. */
  void flush() {
    while (!waiting.isEmpty()) {
      if (current == null || current.isRetired()) {
        if (paused || openLanes >= MAX_LANES) {
          return;
        }
        current = openLane();
      }
      if (!current.hasRoom()) {
        return;
      }
      List<SmallCall<?>> batch = takeBatch();
      if (!batch.isEmpty()) {
        current.send(batch);
      }
    }
  }

  private List<SmallCall<?>> takeBatch() {
    var first = waiting.entrySet().iterator().next();
    Queue<SmallCall<?>> queue = first.getValue();
    List<SmallCall<?>> batch = new ArrayList<>(Math.min(queue.size(), batchLimit));
    int bytes = 0;
    while (!queue.isEmpty() && batch.size() < batchLimit && bytes < MAX_BATCH_BYTES) {
      SmallCall<?> call = queue.remove();
      if (call.isWanted()) {
        batch.add(call);
        bytes += call.query().getSerializedSize();
      }
    }
    waiting.remove(first.getKey());
    if (!queue.isEmpty()) {
      waiting.put(first.getKey(), queue);
    }
    return batch;
  }

  private LookupLane openLane() {
    openLanes++;
    return LookupLane.open(this, connection, serial);
  }

  private void sendAlone(SmallCall<?> call) {
    LookupLane lane = openLane();
    lane.send(List.of(call));
    lane.retire();
  }

  /** Sends a call again if another try may help, and fails it if not. */
  void failed(SmallCall<?> call, JoinReachException failure) {
    call.retryOrFail(connection, failure, () -> enqueue(call));
  }

  /**
   * A lane passed a limit of the server with several calls on it, and does not say which is to
   * blame. They go again in smaller batches, and in the end each on a lane of its own.
   */
  void refused(List<SmallCall<?>> calls, int largestBatch) {
    batchLimit = Math.max(1, Math.min(batchLimit, largestBatch / 2));
    calls.forEach(largestBatch > 1 ? this::enqueue : this::sendAlone);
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
      failCallsBefore(now - connection.retryNanos(), failure);
    }
    if (!paused) {
      paused = true;
      connection.reconnect();
      Threads.after(
          Math.min(outage, Retries.LONGEST_PAUSE_NANOS), () -> serial.execute(this::unpause));
    }
  }

  private void failCallsBefore(long time, Supplier<JoinReachException> failure) {
    for (Queue<SmallCall<?>> queue : waiting.values()) {
      queue.stream().filter(call -> call.beganBefore(time)).forEach(c -> c.fail(failure.get()));
      queue.removeIf(call -> call.beganBefore(time));
    }
    waiting.values().removeIf(Queue::isEmpty);
  }

  private void unpause() {
    paused = false;
    flush();
  }

  void laneEnded(boolean well) {
    openLanes--;
    if (well && batchLimit < MAX_BATCH) {
      batchLimit++;
    }
    flush();
  }
}
