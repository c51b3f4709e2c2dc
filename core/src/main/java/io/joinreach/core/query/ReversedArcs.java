package io.joinreach.core.query;

import static io.joinreach.core.query.Derived.INT;

import io.joinreach.core.file.Ints;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;

/** Works out the arcs into each vertex, by a counting sort in O(n + m) time. */
final class ReversedArcs {
  private ReversedArcs() {}

  /** The allocator must give zeroed memory. */
  static StoredGraph.Arcs of(StoredGraph.Arcs forward, SegmentAllocator memory) {
    int vertexCount = (int) forward.starts().length() - 1;
    int arcCount = forward.start(vertexCount);
    MemorySegment starts = memory.allocate(INT, vertexCount + 1L);
    MemorySegment tails = memory.allocate(INT, arcCount);
    for (int arc = 0; arc < arcCount; arc++) {
      add(starts, forward.head(arc), 1);
    }
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      add(starts, vertex + 1, starts.getAtIndex(INT, vertex));
    }
    // Going down the tails leaves each vertex's ascending.
    for (int tail = vertexCount - 1; tail >= 0; tail--) {
      for (int arc = forward.start(tail); arc < forward.end(tail); arc++) {
        tails.setAtIndex(INT, add(starts, forward.head(arc), -1), tail);
      }
    }
    return new StoredGraph.Arcs(new Ints(starts), new Ints(tails));
  }

  private static int add(MemorySegment counts, int index, int amount) {
    int sum = counts.getAtIndex(INT, index) + amount;
    counts.setAtIndex(INT, index, sum);
    return sum;
  }
}
