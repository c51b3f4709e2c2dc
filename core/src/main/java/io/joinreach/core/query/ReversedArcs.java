package io.joinreach.core.query;

import io.joinreach.core.file.Ints;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The arcs into each vertex, which the file does not hold. They are worked out on first use, in O(n
 * + m) time and outside the heap. Safe to share between threads.
 */
final class ReversedArcs implements AutoCloseable {
  private static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT.withOrder(ByteOrder.LITTLE_ENDIAN);

  private volatile StoredGraph.@Nullable Arcs arcs;
  private @Nullable Arena arena;

  boolean isReady() {
    return arcs != null;
  }

  StoredGraph.Arcs of(StoredGraph.Arcs forward) {
    StoredGraph.Arcs ready = arcs;
    return ready != null ? ready : reverse(forward);
  }

  @Override
  public synchronized void close() {
    if (arena != null) {
      arena.close();
      arena = null;
    }
  }

  /** A counting sort by head. Going down the tails leaves each vertex's ascending. */
  private synchronized StoredGraph.Arcs reverse(StoredGraph.Arcs forward) {
    if (arcs != null) {
      return arcs;
    }
    int vertexCount = (int) forward.starts().length() - 1;
    int arcCount = forward.start(vertexCount);
    arena = arena == null ? Arena.ofShared() : arena;
    MemorySegment starts = arena.allocate(INT, vertexCount + 1L);
    MemorySegment tails = arena.allocate(INT, arcCount);
    for (int arc = 0; arc < arcCount; arc++) {
      add(starts, forward.head(arc), 1);
    }
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      add(starts, vertex + 1, starts.getAtIndex(INT, vertex));
    }
    for (int tail = vertexCount - 1; tail >= 0; tail--) {
      for (int arc = forward.start(tail); arc < forward.end(tail); arc++) {
        tails.setAtIndex(INT, add(starts, forward.head(arc), -1), tail);
      }
    }
    StoredGraph.Arcs reversed = new StoredGraph.Arcs(new Ints(starts), new Ints(tails));
    arcs = reversed;
    return reversed;
  }

  private static int add(MemorySegment counts, int index, int amount) {
    int sum = counts.getAtIndex(INT, index) + amount;
    counts.setAtIndex(INT, index, sum);
    return sum;
  }
}
