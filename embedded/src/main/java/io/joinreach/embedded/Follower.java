package io.joinreach.embedded;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.joinreach.core.file.IndexFile;
import io.joinreach.core.file.IndexFileException;
import io.joinreach.core.file.Stamp;
import io.joinreach.core.query.Index;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Holds the last good version of a file. Safe to share between threads, and no question waits for a
 * load.
 *
 * <p>It polls, because file events are lost on network file systems and say nothing of a link
 * swapped higher up.
 */
final class Follower {
  /** The polls between two tries at a file that failed for a cause which may pass. */
  private static final int POLLS_PER_RETRY = 20;

  private static final int IDLE_THREAD_SECONDS = 10;

  /** Has a thread only while some index is followed. */
  private static final ScheduledExecutorService POLLER = poller();

  private final Path file;
  private final LocalOptions options;

  /** Null once closed. */
  private final AtomicReference<@Nullable MappedVersion> current;

  private volatile @Nullable IOException failure;
  private volatile @Nullable Future<?> polling;

  // Guarded by loading. A stamp is null where there was no file.
  private final Lock loading = new ReentrantLock();
  private @Nullable Stamp tried;
  private @Nullable Stamp seen;
  private int pollsSinceTry;

  Follower(Path file, LocalOptions options) throws IOException {
    this.file = file;
    this.options = options;
    tried = stamp();
    seen = tried;
    current = new AtomicReference<>(load());
  }

  /** The version that takes new questions. */
  MappedVersion current() {
    MappedVersion version = current.get();
    if (version == null) {
      throw closed();
    }
    return version;
  }

  @Nullable IOException failure() {
    return failure;
  }

  void startPolling() {
    long millis = options.pollInterval().toMillis();
    polling = POLLER.scheduleWithFixedDelay(this::poll, millis, millis, MILLISECONDS);
  }

  /** Loads the file if it may have changed, and tells whether that gave another version. */
  boolean refresh() throws IOException {
    loading.lock();
    try {
      String version = current().id();
      Stamp now = stamp();
      boolean unchanged = failure == null && Objects.equals(now, tried) && fileStates(version);
      return !unchanged && swap(now);
    } finally {
      loading.unlock();
    }
  }

  /** Looks at the file once. One that is being written to is left until it is at rest. */
  void poll() {
    if (!loading.tryLock()) {
      return;
    }
    try {
      Stamp before = seen;
      Stamp now = stamp();
      seen = now;
      boolean atRest = now == null || before == null ? now == before : !now.isRewriteOf(before);
      if (atRest && (!Objects.equals(now, tried) || isDueAgain())) {
        swap(now);
      }
    } catch (IOException _) {
      // It is kept as the failure, and the last good version answers.
    } finally {
      loading.unlock();
    }
  }

  void close() {
    Future<?> polls = polling;
    if (polls != null) {
      polls.cancel(false);
    }
    MappedVersion last = current.getAndSet(null);
    if (last != null) {
      last.letGo();
    }
  }

  private boolean isDueAgain() {
    boolean mayPass = failure != null && !(failure instanceof IndexFileException);
    return mayPass && ++pollsSinceTry >= POLLS_PER_RETRY;
  }

  private boolean swap(@Nullable Stamp stamp) throws IOException {
    MappedVersion loaded;
    try {
      loaded = load();
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      remember(stamp, e);
      throw e;
    }
    MappedVersion old = current.get();
    if (old == null || !current.compareAndSet(old, loaded)) {
      loaded.letGo();
      return false;
    }
    remember(stamp, null);
    old.letGo();
    return !old.id().equals(loaded.id());
  }

  private void remember(@Nullable Stamp stamp, @Nullable IOException outcome) {
    tried = stamp;
    pollsSinceTry = 0;
    failure = outcome;
  }

  private MappedVersion load() throws IOException {
    try {
      return MappedVersion.load(file, options);
    } catch (IOException e) {
      throw Interruption.orElse(e, file);
    } catch (RuntimeException | OutOfMemoryError | InternalError e) {
      // Anything that escaped would end the polling for good.
      throw new IOException(file + ": cannot load: " + e, e);
    }
  }

  /** Two writes within one tick of the file system's clock may leave the same stamp. */
  private boolean fileStates(String version) {
    try (IndexFile unchecked = IndexFile.open(Index.channel(file), file.toString())) {
      return unchecked.version().equals(version);
    } catch (IOException _) {
      return false;
    }
  }

  private @Nullable Stamp stamp() {
    try {
      return Stamp.of(file);
    } catch (IOException _) {
      return Stamp.unreadable(file);
    }
  }

  private IllegalStateException closed() {
    return new IllegalStateException(file + ": the index is closed; open it again to ask it");
  }

  private static ScheduledExecutorService poller() {
    ScheduledThreadPoolExecutor executor =
        new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().name("joinreach-follow").daemon().factory());
    executor.setRemoveOnCancelPolicy(true);
    executor.setKeepAliveTime(IDLE_THREAD_SECONDS, SECONDS);
    executor.allowCoreThreadTimeOut(true);
    return executor;
  }
}
