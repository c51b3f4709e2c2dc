package io.joinreach.benchmarks.loopback;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;

/** A way to ask one service about a vertex. */
interface VertexCall {
  int WARM_UP_CALLS_IN_FLIGHT = 8;

  CompletableFuture<List<String>> apply(String vertex);

  static VertexCall list(Client client) {
    return vertex -> client.names(Client.predecessorsOf(vertex));
  }

  static VertexCall lookup(Client client) {
    LookupStream stream = client.lookup();
    return vertex -> stream.ask(List.of(vertex)).thenApply(List::getFirst);
  }

  /** Numbers the calls, going round the targets. */
  default IntFunction<CompletableFuture<?>> cycling(List<String> targets) {
    return number -> apply(targets.get(number % targets.size()));
  }

  /** Calls as fast as it can, until the JIT has compiled both ends. */
  default void warmUp(List<String> targets, Duration time) {
    CompletableFuture<?>[] inFlight = new CompletableFuture<?>[WARM_UP_CALLS_IN_FLIGHT];
    long end = System.nanoTime() + time.toNanos();
    for (int number = 0; System.nanoTime() < end; ) {
      for (int i = 0; i < inFlight.length; i++) {
        inFlight[i] = cycling(targets).apply(number++);
      }
      CompletableFuture.allOf(inFlight).join();
    }
  }
}
