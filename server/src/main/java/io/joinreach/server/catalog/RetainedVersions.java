package io.joinreach.server.catalog;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.joinreach.core.question.VersionMark;
import io.joinreach.server.options.Retention;
import io.joinreach.server.telemetry.Metrics;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps replaced versions answering for a while, as Lucene's {@code SearcherLifetimeManager} keeps
 * searchers. Each goes when its period ends or, oldest first, when a newer one needs its space. Use
 * does not prolong it, so no client can keep old data readable. Safe to share between threads.
 */
final class RetainedVersions implements AutoCloseable {
  /** A version also takes heap and mappings. This makes the bound on space one on their number. */
  private static final long LEAST_BYTES = 1 << 20;

  private record Key(String index, VersionMark mark) {}

  private record Kept(Version version, long bytes, Future<?> expiry) {}

  private final Retention retention;
  private final Metrics metrics;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, new DefaultThreadFactory("joinreach-retain", true));

  // Guarded by this.
  private final SequencedMap<Key, Kept> oldestFirst = new LinkedHashMap<>();
  private long bytes;

  RetainedVersions(Retention retention, Metrics metrics) {
    this.retention = retention;
    this.metrics = metrics;
    timer.setRemoveOnCancelPolicy(true);
  }

  /** Takes over a version that is about to be replaced, or returns false if it cannot be kept. */
  synchronized boolean keep(String index, Version version) {
    if (retention.period().isZero()) {
      return false;
    }
    long size = Math.max(LEAST_BYTES, version.mappedBytes());
    if (size > retention.maxBytes()) {
      metrics.retentionCutShort();
      return false;
    }
    evictDownTo(retention.maxBytes() - size);
    Key key = new Key(index, version.mark());
    Future<?> expiry =
        timer.schedule(() -> expire(key, version), retention.period().toNanos(), NANOSECONDS);
    oldestFirst.put(key, new Kept(version, size, expiry));
    bytes += size;
    metrics.retained(oldestFirst.size(), bytes);
    return true;
  }

  synchronized @Nullable Version find(String index, VersionMark mark) {
    Kept kept = oldestFirst.get(new Key(index, mark));
    return kept == null ? null : kept.version;
  }

  /** Lets go of one version, if it is kept. */
  synchronized void release(String index, VersionMark mark) {
    release(new Key(index, mark));
  }

  /** Lets go of every version of an index. */
  synchronized void release(String index) {
    oldestFirst.keySet().stream()
        .filter(key -> key.index.equals(index))
        .toList()
        .forEach(this::release);
  }

  /** Lets go of the oldest versions, until that frees this much space or none is left. */
  synchronized void free(long wantedBytes) {
    evictDownTo(Math.max(0, bytes - wantedBytes));
  }

  @Override
  public synchronized void close() {
    List.copyOf(oldestFirst.keySet()).forEach(this::release);
    timer.shutdownNow();
  }

  private void evictDownTo(long allowedBytes) {
    while (bytes > allowedBytes) {
      release(oldestFirst.firstEntry().getKey());
      metrics.retentionCutShort();
    }
  }

  private synchronized void expire(Key key, Version version) {
    // The same content may have come back, and been replaced again, while this waited for the lock.
    if (version.equals(find(key.index, key.mark))) {
      release(key);
    }
  }

  private void release(Key key) {
    Kept kept = oldestFirst.remove(key);
    if (kept != null) {
      kept.expiry.cancel(false);
      kept.version.retire();
      bytes -= kept.bytes;
      metrics.retained(oldestFirst.size(), bytes);
    }
  }
}
