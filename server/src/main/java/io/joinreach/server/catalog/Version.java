package io.joinreach.server.catalog;

import io.joinreach.core.name.NameMap;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.core.question.VersionMark;
import io.joinreach.core.vocabulary.Vocabulary;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One verified, mapped version of an index. It stays mapped until the catalog has retired it and
 * its last {@link Lease} is closed. Safe to share between threads.
 */
public final class Version {
  private static final int MAX_SPARE_LEASES = 4 * Runtime.getRuntime().availableProcessors();
  private static final long MAX_SPARE_BYTES = Runtime.getRuntime().maxMemory() / 16;

  private final Index index;
  private final NameMap nameMap;
  private final Vocabulary vocabulary;
  private final Description description;
  private final VersionMark mark;
  private final Consumer<Version> onUnused;
  private volatile Instant loadedAt = Instant.now();

  // Guarded by this.
  private final Deque<Lease> spare = new ArrayDeque<>();
  private long spareBytes;
  private int readers;
  private boolean retired;

  /** {@code onUnused} is called once, on any thread, when it is time to {@link #unmap}. */
  Version(Index index, Path scratchDirectory, Consumer<Version> onUnused) {
    this.index = index;
    this.description = index.describe();
    this.mark = VersionMark.ofVersion(index.version());
    this.nameMap = index.openNameMap(scratchDirectory);
    this.vocabulary = new Vocabulary(index, nameMap::find);
    this.onUnused = onUnused;
  }

  /** The hash of the content. */
  public String id() {
    return index.version();
  }

  public VersionMark mark() {
    return mark;
  }

  /** The size of its file and of its name map's copy. */
  long mappedBytes() {
    return index.byteSize() + nameMap.byteSize();
  }

  public Description description() {
    return description;
  }

  public Instant loadedAt() {
    return loadedAt;
  }

  NameMap nameMap() {
    return nameMap;
  }

  /** Makes this a new mapping of a version that was already taking traffic. */
  void continueFrom(Version same) {
    loadedAt = same.loadedAt;
  }

  /** Returns a lease, or null if this version has been retired. */
  @Nullable Lease tryLease() {
    Lease lease;
    synchronized (this) {
      if (retired) {
        return null;
      }
      readers++;
      lease = spare.pollFirst();
      if (lease != null) {
        spareBytes -= lease.heapBytes();
        return lease;
      }
    }
    try {
      return new Lease(this, vocabulary);
    } catch (RuntimeException | Error e) {
      leave();
      throw e;
    }
  }

  synchronized void release(Lease lease) {
    long bytes = lease.heapBytes();
    if (!retired && spare.size() < MAX_SPARE_LEASES && spareBytes + bytes <= MAX_SPARE_BYTES) {
      spare.addFirst(lease);
      spareBytes += bytes;
    }
    leave();
  }

  /** Refuses further leases. */
  synchronized void retire() {
    retired = true;
    spare.clear();
    if (readers == 0) {
      onUnused.accept(this);
    }
  }

  /** Takes milliseconds, so it is not for an event loop. */
  void unmap() throws IOException {
    try (index) {
      nameMap.close();
    }
  }

  synchronized void leave() {
    if (--readers == 0 && retired) {
      onUnused.accept(this);
    }
  }
}
