package io.joinreach.server.call;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;

/**
 * A budget for what calls hold between slices. Safe to share between threads.
 *
 * <p>When it is passed, the calls that have gone longest without progress are evicted. Refusing
 * newcomers instead would let stalled clients lock out the rest. A call answered in one slice never
 * comes here.
 */
final class StreamMemory {
  /** A call that holds memory. */
  interface Holder {
    /** Asks the call to end. Called under a lock, so it must only schedule that. */
    void evict(StreamMemory from);
  }

  private final long limit;
  private final SequencedMap<Holder, Long> holders = new LinkedHashMap<>();
  private long total;

  StreamMemory(long limit) {
    this.limit = limit;
  }

  /** Records what a call holds now, and that it has just made progress. */
  synchronized void hold(Holder holder, long bytes) {
    release(holder);
    if (bytes > limit) {
      holder.evict(this);
      return;
    }
    holders.put(holder, bytes);
    total += bytes;
    while (total > limit) {
      Map.Entry<Holder, Long> oldest = holders.pollFirstEntry();
      total -= oldest.getValue();
      oldest.getKey().evict(this);
    }
  }

  synchronized void release(Holder holder) {
    Long bytes = holders.remove(holder);
    if (bytes != null) {
      total -= bytes;
    }
  }

  synchronized long total() {
    return total;
  }
}
