package io.joinreach.server.call;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A budget for what calls hold between slices. Safe to share between threads.
 *
 * <p>When it is passed, the calls that have gone longest without progress are evicted. Refusing
 * newcomers instead would let stalled clients lock out the rest. But a large request never evicts a
 * call that is being answered, or in a flood of them none would finish. A small call that is
 * answered in one slice never comes here.
 */
final class StreamMemory {
  /** A call that holds memory. */
  interface Holder {
    /** Asks the call to end. Called under a lock, so it must only schedule that. */
    void evict(StreamMemory from);
  }

  /** A call is busy while it waits for the server, and not for its client. */
  private record Share(long bytes, boolean busy) {}

  private final long limit;
  private final Map<Holder, Share> holders = new LinkedHashMap<>();
  private long total;
  private long busyTotal;

  /** The evicted calls, which let go only when their loops get round to it. */
  private final Map<Holder, Long> debtors = new HashMap<>();

  private long owed;

  StreamMemory(long limit) {
    this.limit = limit;
  }

  /** Records what a call holds now, and that it has just made progress. */
  synchronized void hold(Holder holder, long bytes, boolean busy) {
    release(holder);
    if (bytes > limit) {
      evict(holder, bytes);
    } else {
      add(holder, new Share(bytes, busy), true);
    }
  }

  /**
   * Records what a call holds with the request that it is receiving, or returns false if there can
   * be no room. That includes when evictions are a whole budget behind: one read from a socket can
   * inflate to many times the heap before its loop runs anything else.
   */
  synchronized boolean admit(Holder holder, long bytes) {
    boolean evicted = debtors.containsKey(holder);
    release(holder);
    if (evicted || owed > limit || busyTotal + bytes > limit) {
      return false;
    }
    add(holder, new Share(bytes, false), false);
    return true;
  }

  synchronized void release(Holder holder) {
    Share share = holders.remove(holder);
    if (share != null) {
      subtract(share);
    }
    Long debt = debtors.remove(holder);
    if (debt != null) {
      owed -= debt;
    }
  }

  synchronized long total() {
    return total;
  }

  private void add(Holder holder, Share share, boolean mayEvictBusy) {
    holders.put(holder, share);
    total += share.bytes();
    busyTotal += share.busy() ? share.bytes() : 0;
    Iterator<Map.Entry<Holder, Share>> oldestFirst = holders.entrySet().iterator();
    while (total > limit) {
      Map.Entry<Holder, Share> oldest = oldestFirst.next();
      if (mayEvictBusy || !oldest.getValue().busy()) {
        subtract(oldest.getValue());
        evict(oldest.getKey(), oldest.getValue().bytes());
        oldestFirst.remove();
      }
    }
  }

  private void subtract(Share share) {
    total -= share.bytes();
    busyTotal -= share.busy() ? share.bytes() : 0;
  }

  private void evict(Holder holder, long bytes) {
    debtors.put(holder, bytes);
    owed += bytes;
    holder.evict(this);
  }
}
