package io.joinreach.server.catalog;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.joinreach.core.file.Causes;
import io.joinreach.core.file.IndexFileException;
import io.joinreach.core.file.Stamp;
import io.joinreach.server.catalog.Catalog.Entry;
import io.joinreach.server.catalog.Catalog.LoadError;
import io.joinreach.server.options.ServerOptions;
import io.joinreach.server.telemetry.Log;
import io.joinreach.server.telemetry.Metrics;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Catalog} in step with the files, on one thread of its own.
 *
 * <p>It polls, because file events are lost on network file systems and say nothing of a link
 * swapped higher up. A change is acted on at its second sighting, so a copy under way is left to
 * finish, and a file that is missing for a moment is not dropped.
 */
public final class Watcher implements AutoCloseable {
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_RETRY = Duration.ofMinutes(1);

  /** What a reload did to one index, and the state that it left unless the index was removed. */
  public record Report(String name, LoadOutcome outcome, @Nullable Entry entry) {}

  /** The last try at a file. With a {@code pause}, it failed for a cause that may pass. */
  private record Attempt(Stamp stamp, @Nullable Duration pause, long nanoTime) {
    boolean isDueAgain() {
      return pause != null && System.nanoTime() - nanoTime >= pause.toNanos();
    }
  }

  private final Catalog catalog;
  private final Sources sources;
  private final Loader loader;
  private final Duration pollInterval;
  private final Log log;
  private final Metrics metrics;
  private final Runnable onChange;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("joinreach-load", true));

  private final Map<String, Attempt> attempts = new HashMap<>();
  private Map<String, Stamp> previousScan = Map.of();

  /**
   * @param onChange called after each change to the catalog
   * @throws IOException if the sources cannot be served as given
   */
  public Watcher(
      Catalog catalog, ServerOptions options, Log log, Metrics metrics, Runnable onChange)
      throws IOException {
    this.catalog = catalog;
    this.sources = new Sources(options.sources(), log);
    this.loader = new Loader(options, log, metrics);
    this.pollInterval = options.pollInterval();
    this.log = log;
    this.metrics = metrics;
    this.onChange = onChange;
  }

  /**
   * Loads what is there, and then begins to poll.
   *
   * @throws IOException if a file that was named itself, not found in a folder, is refused
   */
  public void start() throws IOException {
    for (Report report : reload("").join()) {
      LoadError error = report.entry == null ? null : report.entry.error();
      if (error != null && sources.namedFiles().contains(report.name)) {
        throw new IOException(error.message());
      }
    }
    catalog.markComplete();
    long millis = pollInterval.toMillis();
    var _ = thread.scheduleWithFixedDelay(this::poll, millis, millis, MILLISECONDS);
  }

  /** Reads the file of one index again, or given an empty name all of them, changed or not. */
  public CompletableFuture<List<Report>> reload(String only) {
    return CompletableFuture.supplyAsync(
        () -> {
          Map<String, Stamp> scan = sources.scan();
          List<Report> reports = new ArrayList<>();
          for (String name : namesIn(scan)) {
            if (only.isEmpty() || only.equals(name)) {
              Stamp stamp = scan.get(name);
              LoadOutcome outcome = stamp == null ? remove(name) : load(name, stamp);
              reports.add(new Report(name, outcome, catalog.entry(name)));
            }
          }
          return reports;
        },
        thread);
  }

  private void poll() {
    try {
      Map<String, Stamp> scan = sources.scan();
      for (String name : namesIn(scan)) {
        Stamp now = scan.get(name);
        Stamp before = previousScan.get(name);
        if (now == null && before == null) {
          remove(name);
        } else if (now != null && before != null && isDue(attempts.get(name), before, now)) {
          load(name, now);
        }
      }
      previousScan = scan;
    } catch (RuntimeException | Error e) {
      // Anything that escaped would end the polling for good.
      log.error("cannot look at the indexes", e);
    }
  }

  private static boolean isDue(@Nullable Attempt last, Stamp before, Stamp now) {
    if (last != null && last.stamp.equals(now)) {
      return last.isDueAgain();
    }
    boolean firstSighting = last != null && last.stamp.equals(before);
    return !firstSighting && !now.isRewriteOf(before);
  }

  private SortedSet<String> namesIn(Map<String, Stamp> scan) {
    SortedSet<String> names = new TreeSet<>(scan.keySet());
    names.addAll(attempts.keySet());
    return names;
  }

  private LoadOutcome load(String name, Stamp stamp) {
    Entry old = catalog.entry(name);
    Version current = old == null ? null : old.version();
    long start = System.nanoTime();
    Version loaded;
    try {
      loaded = loader.load(stamp.file());
    } catch (IOException | RuntimeException | OutOfMemoryError | InternalError e) {
      refuse(name, stamp, e);
      return LoadOutcome.FAILED;
    }
    attempts.put(name, new Attempt(stamp, null, start));
    if (current != null && current.id().equals(loaded.id())) {
      loaded.continueFrom(current);
      publish(new Entry(name, loaded, null));
      return LoadOutcome.UNCHANGED;
    }
    publish(new Entry(name, loaded, null));
    metrics.loaded(name, loaded.id(), current == null ? null : current.id());
    long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
    log.info("loaded index", "index", name, "version", loaded.id(), "millis", millis);
    return LoadOutcome.LOADED;
  }

  private void refuse(String name, Stamp stamp, Throwable cause) {
    if (thread.isShutdown()) {
      return;
    }
    Attempt last = attempts.get(name);
    Duration lastPause = last != null && last.stamp.equals(stamp) ? last.pause : null;
    Duration pause = cause instanceof IndexFileException ? null : pauseAfter(lastPause);
    attempts.put(name, new Attempt(stamp, pause, System.nanoTime()));
    if (pause != null) {
      catalog.freeScratch(loader.scratchLacking(stamp.file()));
    }

    String message =
        cause instanceof IOException ? Causes.of(cause) : stamp.file() + ": cannot load: " + cause;
    Entry old = catalog.entry(name);
    Version kept = old == null ? null : old.version();
    metrics.refused(name);
    log.warn(
        "refused index",
        "index",
        name,
        "serving",
        kept == null ? "nothing" : kept.id(),
        "error",
        message);
    publish(new Entry(name, kept, new LoadError(message, Instant.now())));
  }

  private static Duration pauseAfter(@Nullable Duration last) {
    Duration next = last == null ? FIRST_RETRY : last.multipliedBy(2);
    return next.compareTo(LONGEST_RETRY) < 0 ? next : LONGEST_RETRY;
  }

  private LoadOutcome remove(String name) {
    Entry old = catalog.entry(name);
    Version version = old == null ? null : old.version();
    attempts.remove(name);
    metrics.removed(name, version == null ? null : version.id());
    log.info("removed index", "index", name);
    catalog.remove(name);
    onChange.run();
    return LoadOutcome.REMOVED;
  }

  private void publish(Entry entry) {
    catalog.publish(entry);
    metrics.lastLoadFailed(entry.name(), entry.error() != null);
    onChange.run();
  }

  /** Stops any load and unmaps every version. Call it after the last lease is closed. */
  @Override
  public void close() {
    thread.shutdownNow();
    thread.close();
    catalog.clear();
    loader.close();
  }
}
