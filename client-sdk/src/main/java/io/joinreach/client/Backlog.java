package io.joinreach.client;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Supplier;

/** The small calls that wait for room on the lane of one route, sorted into batches. */
final class Backlog {
  static final int MAX_BATCH_BYTES = 32 << 10;

  /** Only calls that agree on these can share a message. */
  private record Destination(String index, String version) {}

  /** No queue is empty. Destinations take turns. */
  private final Map<Destination, Queue<SmallCall<?>>> waiting = new LinkedHashMap<>();

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  void add(SmallCall<?> call) {
    var destination = new Destination(call.settings().index(), call.settings().version());
    waiting.computeIfAbsent(destination, unused -> new ArrayDeque<>()).add(call);
  }

  /** The calls of the next message. There may be none, if those waiting are no longer wanted. */
  List<SmallCall<?>> takeBatch(int limit) {
    var first = waiting.entrySet().iterator().next();
    Queue<SmallCall<?>> queue = first.getValue();
    List<SmallCall<?>> batch = new ArrayList<>(Math.min(queue.size(), limit));
    int bytes = 0;
    while (!queue.isEmpty() && batch.size() < limit && bytes < MAX_BATCH_BYTES) {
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

  void failCallsBefore(long time, Supplier<JoinReachException> failure) {
    for (Queue<SmallCall<?>> queue : waiting.values()) {
      queue.stream().filter(call -> call.beganBefore(time)).forEach(c -> c.giveUp(failure.get()));
      queue.removeIf(call -> call.beganBefore(time));
    }
    waiting.values().removeIf(Queue::isEmpty);
  }
}
