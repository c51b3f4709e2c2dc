package io.joinreach.server.catalog;

import io.joinreach.core.question.VersionMark;
import io.joinreach.server.options.Retention;
import io.joinreach.server.telemetry.Metrics;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * What is served now, and the replaced versions that still answer. Any thread may read it; only the
 * {@link Watcher} writes.
 */
public final class Catalog {
  /**
   * The state of one index.
   *
   * @param version what takes traffic, unless nothing has ever loaded
   * @param error why the file now on disk was refused, if it was
   */
  public record Entry(String name, @Nullable Version version, @Nullable LoadError error) {}

  /** Why and when a file was refused. */
  public record LoadError(String message, Instant time) {}

  private final NavigableMap<String, Entry> entries = new ConcurrentSkipListMap<>();
  private final RetainedVersions retained;
  private final boolean retainsForPins;
  private volatile List<String> served = List.of();
  private volatile boolean complete;

  public Catalog(Retention retention, Metrics metrics) {
    this.retained = new RetainedVersions(retention, metrics);
    this.retainsForPins = retention.forPins();
  }

  /** Whether every source has been looked at, so that a missing index is truly unknown. */
  public boolean isComplete() {
    return complete;
  }

  /** The indexes from a name on, in order, including those that have never loaded. */
  public Iterator<Entry> entriesFrom(String name) {
    return entries.tailMap(name).values().iterator();
  }

  public @Nullable Entry entry(String name) {
    return entries.get(name);
  }

  /** The sorted names of the indexes that have a version. */
  public List<String> served() {
    return served;
  }

  /** Leases the current version of an index, or returns null if it has none. */
  public @Nullable Lease lease(String name) {
    while (true) {
      Entry entry = entry(name);
      if (entry == null || entry.version == null) {
        return null;
      }
      // A version is retired only after its successor is published, so the next look finds that.
      Lease lease = entry.version.tryLease();
      if (lease != null) {
        return lease;
      }
    }
  }

  /** Leases the version of an index that has a mark if it is retained, and else the current one. */
  public @Nullable Lease lease(String name, VersionMark mark) {
    // The current one goes first: a version is retained before its successor is published.
    Lease current = lease(name);
    if (current == null || current.version().mark().equals(mark)) {
      return current;
    }
    Version replaced = retained.find(name, mark);
    if (replaced == null) {
      return current;
    }
    current.close();
    Lease lease = replaced.tryLease();
    return lease == null ? lease(name) : lease;
  }

  /** Whether a pin without a page token may be answered by a replaced version. */
  public boolean retainsForPins() {
    return retainsForPins;
  }

  void markComplete() {
    complete = true;
  }

  /** Sets the state of an index, and retains or retires the version that this displaces. */
  void publish(Entry entry) {
    Entry old = entries.get(entry.name);
    Version before = old == null ? null : old.version;
    Version after = entry.version;
    if (before == null || after == null || before.equals(after)) {
      entries.put(entry.name, entry);
      setServed(entry.name, after != null);
      return;
    }
    boolean kept = !before.id().equals(after.id()) && retained.keep(entry.name, before);
    entries.put(entry.name, entry);
    retained.release(entry.name, after.mark());
    if (!kept) {
      before.retire();
    }
  }

  /** Ends an index, with all its versions. */
  void remove(String name) {
    setServed(name, false);
    Entry old = entries.remove(name);
    retained.release(name);
    if (old != null && old.version != null) {
      old.version.retire();
    }
  }

  /** Gives up replaced versions, for a new one that needs their scratch space. */
  void freeScratch(long bytes) {
    retained.free(bytes);
  }

  /** Ends every index, for good. */
  void clear() {
    served = List.of();
    retained.close();
    entries.keySet().forEach(this::remove);
  }

  private void setServed(String name, boolean isServed) {
    int place = Collections.binarySearch(served, name);
    if (isServed != place >= 0) {
      List<String> names = new ArrayList<>(served);
      if (isServed) {
        names.add(-place - 1, name);
      } else {
        names.remove(place);
      }
      served = Collections.unmodifiableList(names);
    }
  }
}
