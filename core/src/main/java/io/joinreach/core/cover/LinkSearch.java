package io.joinreach.core.cover;

import io.joinreach.core.file.Ints;
import java.util.Arrays;

/**
 * Finds a linked target's predecessors by breadth-first search over its {@link Links}, in O(n + m)
 * time and a sort of the long runs. For one thread, and reused.
 */
final class LinkSearch {
  /** Longer runs are merged after the search, because many may cover the same slots. */
  private static final int SHORT_RUN = 32;

  private static final int BATCH = 64;

  /** The start and end of each interval found: disjoint, but in no order. */
  int[] bounds = new int[2 * SHORT_RUN];

  int intervalCount;
  int slotCount;

  private final Ints links;
  private final SlotSet reached;
  private int[] queue = new int[SHORT_RUN];
  private int queued;
  private long[] longRuns = new long[1];
  private int longRunCount;

  LinkSearch(Ints links, SlotSet reached) {
    this.links = links;
    this.reached = reached;
  }

  /** Searches from a record into the empty set of reached slots. Returns the steps taken. */
  long run(int record) {
    int end = links.get(record + 1L);
    reached.spans(0, end);
    intervalCount = 0;
    longRunCount = 0;
    queued = 0;
    reach(end - 1, record);
    long steps = 0;
    for (int next = 0; next < queued; ) {
      int stop = Math.min(queued, next + BATCH);
      // Touching both ends of each record in a batch first makes their cache misses overlap.
      for (int i = next; i < stop; i++) {
        int count = links.get(queue[i] + 2L);
        steps += count + (links.get(queue[i] + 2L + 2L * count) == StoredCover.NONE ? 0L : 1L);
      }
      while (next < stop) {
        visit(queue[next++]);
      }
    }
    slotCount = intervalCount;
    if (longRunCount > 0) {
      addLongRuns();
    }
    return steps;
  }

  long heapBytes() {
    return Integer.BYTES * ((long) bounds.length + queue.length + 2L * longRuns.length);
  }

  private void visit(int record) {
    long run = links.getPair(record);
    int count = links.get(record + 2L);
    makeRoom(count + SHORT_RUN);
    int from = Selection.from(run);
    int to = Selection.to(run);
    if (to - from > SHORT_RUN) {
      longRuns =
          longRunCount < longRuns.length ? longRuns : Arrays.copyOf(longRuns, 2 * longRunCount);
      longRuns[longRunCount++] = Long.rotateLeft(run, Integer.SIZE);
    } else {
      for (int slot = from; slot < to - 1; slot++) {
        reach(slot, StoredCover.NONE);
      }
    }
    long at = (long) record + Links.HEADER_INTS;
    for (long stop = at + 2L * count; at != stop; at += 2) {
      long link = links.getPair(at);
      reach((int) link, (int) (link >>> Integer.SIZE));
    }
  }

  /** Notes a slot, and queues its record, if it is new. Whether it is cannot be predicted. */
  private void reach(int slot, int record) {
    int isNew = reached.add(slot);
    bounds[2 * intervalCount] = slot;
    bounds[2 * intervalCount + 1] = slot + 1;
    intervalCount += isNew;
    queue[queued] = record;
    queued += isNew & (~record >>> 31);
  }

  /** Merges the long runs, and lets them replace the single slots that they hold. */
  private void addLongRuns() {
    Arrays.sort(longRuns, 0, longRunCount);
    int[] edges = new int[2 * longRunCount];
    int edgeCount = 0;
    for (int i = 0; i < longRunCount; i++) {
      int from = (int) (longRuns[i] >>> Integer.SIZE);
      if (edgeCount == 0 || from > edges[edgeCount - 1]) {
        edges[edgeCount] = from;
        edgeCount += 2;
      }
      edges[edgeCount - 1] = Math.max(edges[edgeCount - 1], (int) longRuns[i]);
    }
    int singles = intervalCount;
    intervalCount = 0;
    for (int i = 0; i < singles; i++) {
      int found = Arrays.binarySearch(edges, 0, edgeCount, bounds[2 * i]);
      int edgesUpToSlot = found >= 0 ? found + 1 : ~found;
      if (edgesUpToSlot % 2 == 0) {
        System.arraycopy(bounds, 2 * i, bounds, 2 * intervalCount++, 2);
      }
    }
    slotCount = intervalCount;
    makeRoom(edgeCount / 2);
    System.arraycopy(edges, 0, bounds, 2 * intervalCount, edgeCount);
    intervalCount += edgeCount / 2;
    for (int i = 0; i < edgeCount; i += 2) {
      reached.add(edges[i], edges[i + 1]);
      slotCount += edges[i + 1] - edges[i];
    }
  }

  private void makeRoom(int more) {
    if (2L * (intervalCount + more) >= bounds.length) {
      bounds = Arrays.copyOf(bounds, 3 * (intervalCount + more));
    }
    if (queued + more >= queue.length) {
      queue = Arrays.copyOf(queue, 2 * (queued + more));
    }
  }
}
