package io.joinreach.server.catalog;

import io.joinreach.core.name.NameMap;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.core.question.VersionMark;
import io.joinreach.core.vocabulary.Vocabulary;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One verified, mapped version of an index. It stays mapped until the catalog has retired it and
 * its last {@link Lease} is closed. Safe to share between threads.
 */
public final class Version {
  private static final int MAX_SPARE_LEASES = 4 * Runtime.getRuntime().availableProcessors();

  /** What a lease holds beside the arrays that it counts: its query, cursor and their parts. */
  private static final long LEASE_OVERHEAD_BYTES = 64 << 10;

  private final Index index;
  private final @Nullable NameMap nameMap;
  private final Vocabulary vocabulary;
  private final Description description;
  private final VersionMark mark;
  private final SpareLeases room;
  private final Consumer<Version> onUnused;
  private volatile Instant loadedAt = Instant.now();

  // Guarded by this.
  private final Deque<Lease> spare = new ArrayDeque<>();
  private long spareBytes;
  private long claimedBytes;
  private int readers;
  private boolean retired;

  /**
   * @param nameMap null to find names in the index's sorted table
   * @param onUnused called once, on any thread, when it is time to {@link #unmap}
   */
  Version(Index index, @Nullable NameMap nameMap, SpareLeases room, Consumer<Version> onUnused) {
    this.index = index;
    this.description = index.describe();
    this.mark = VersionMark.ofVersion(index.version());
    this.nameMap = nameMap;
    this.vocabulary =
        nameMap == null ? new Vocabulary(index) : new Vocabulary(index, nameMap::find);
    this.room = room;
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
    return index.byteSize() + (nameMap == null ? 0 : nameMap.byteSize());
  }

  public Description description() {
    return description;
  }

  public Instant loadedAt() {
    return loadedAt;
  }

  @Nullable NameMap nameMap() {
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
        spareBytes -= bytesOf(lease);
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

  void release(Lease lease) {
    // Outside the lock, since two versions may displace each other.
    keepSpare(lease).forEach(Version::dropSpares);
  }

  synchronized void dropSpares() {
    spare.clear();
    spareBytes = 0;
    claimedBytes = 0;
    room.giveUp(this);
  }

  /** Returns the versions whose spares this displaces. */
  private synchronized List<Version> keepSpare(Lease lease) {
    long bytes = spareBytes + bytesOf(lease);
    if (!retired && spare.size() < MAX_SPARE_LEASES && bytes <= SpareLeases.MAX_CLAIM_BYTES) {
      spare.addFirst(lease);
      spareBytes = bytes;
    }
    leave();
    if (spareBytes <= claimedBytes) {
      return List.of();
    }
    claimedBytes = spareBytes;
    return room.claim(this, claimedBytes);
  }

  private static long bytesOf(Lease lease) {
    return LEASE_OVERHEAD_BYTES + lease.heapBytes();
  }

  /** Refuses further leases. */
  synchronized void retire() {
    retired = true;
    dropSpares();
    if (readers == 0) {
      onUnused.accept(this);
    }
  }

  /** Takes milliseconds, so it is not for an event loop. */
  void unmap() throws IOException {
    try (index) {
      if (nameMap != null) {
        nameMap.close();
      }
    }
  }

  synchronized void leave() {
    if (--readers == 0 && retired) {
      onUnused.accept(this);
    }
  }
}
