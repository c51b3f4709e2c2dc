package io.joinreach.embedded;

import io.joinreach.core.file.OverwriteGuard;
import io.joinreach.core.file.PrivateCopy;
import io.joinreach.core.name.NameHash;
import io.joinreach.core.query.Index;
import io.joinreach.core.vocabulary.Vocabulary;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One verified version of an index. It takes questions while anyone holds it, and is unmapped when
 * the last answer after that has ended. Safe to share between threads.
 */
final class MappedVersion {
  private final Index index;
  private final NameHash names;
  private final AskerPool askers;
  private final AtomicInteger holders = new AtomicInteger(1);

  /** Null for a private copy, which nobody can write to. */
  private final @Nullable OverwriteGuard guard;

  private MappedVersion(Index index, @Nullable OverwriteGuard guard) {
    this.index = index;
    this.guard = guard;
    names = new NameHash(index.names());
    askers = new AskerPool(new Vocabulary(index, names::find), guard, this::unmap);
  }

  /**
   * Checks every byte of a file, so that no question reads through a channel that an interrupt
   * could close. The caller holds the result.
   */
  static MappedVersion load(Path file, LocalOptions options) throws IOException {
    FileChannel channel = channelToMap(file, options);
    OverwriteGuard guard = null;
    Index index = null;
    try {
      guard = options.scratchDirectory() == null ? OverwriteGuard.of(file) : null;
      index = Index.openVerified(channel, file.toString());
      return new MappedVersion(index, guard);
    } catch (IOException | RuntimeException | Error e) {
      try (channel;
          OverwriteGuard _ = guard;
          Index _ = index) {
        throw e;
      }
    }
  }

  boolean isMappedInPlace() {
    return guard != null;
  }

  String id() {
    return index.version();
  }

  /** Returns a loan, or null if nobody holds this version any more. */
  AskerPool.@Nullable Loan borrow() {
    return askers.borrow();
  }

  /** Becomes another holder, unless the last has let go. */
  boolean tryHold() {
    return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  /** Ends one hold. */
  void letGo() {
    if (holders.decrementAndGet() == 0) {
      askers.close();
    }
  }

  private static FileChannel channelToMap(Path file, LocalOptions options) throws IOException {
    FileChannel source = Index.channel(file);
    Path scratch = options.scratchDirectory();
    if (scratch == null) {
      return source;
    }
    try (source) {
      return PrivateCopy.of(
          source,
          file,
          scratch,
          "choose another folder with LocalOptions.copyTo, or use mapInPlace");
    }
  }

  private void unmap() {
    try (index;
        guard) {
      names.close();
    } catch (IOException _) {
      // Only the channel can fail to close, which loses nothing and is not the last asker's fault.
    }
  }
}
