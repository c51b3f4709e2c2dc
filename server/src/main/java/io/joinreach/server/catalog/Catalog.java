package io.joinreach.server.catalog;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What is served now. Any thread may read it, without waiting; only the {@link Watcher} writes. */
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

  private record State(SortedMap<String, Entry> entries, List<String> served) {}

  private volatile State state = new State(Collections.emptySortedMap(), List.of());
  private volatile boolean complete;

  /** Whether every source has been looked at, so that a missing index is truly unknown. */
  public boolean isComplete() {
    return complete;
  }

  /** Every index, by name, including those that have never loaded. */
  public List<Entry> entries() {
    return List.copyOf(state.entries.values());
  }

  public @Nullable Entry entry(String name) {
    return state.entries.get(name);
  }

  /** The sorted names of the indexes that have a version. */
  public List<String> served() {
    return state.served;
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

  void markComplete() {
    complete = true;
  }

  /** Replaces or, given null, removes an entry, and retires the version that this displaces. */
  void publish(String name, @Nullable Entry entry) {
    SortedMap<String, Entry> entries = new TreeMap<>(state.entries);
    Entry old = entry == null ? entries.remove(name) : entries.put(name, entry);
    List<String> served =
        entries.values().stream().filter(e -> e.version != null).map(Entry::name).toList();
    state = new State(entries, served);
    if (old != null
        && old.version != null
        && (entry == null || !old.version.equals(entry.version))) {
      old.version.retire();
    }
  }
}
