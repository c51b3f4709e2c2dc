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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Catalog} in step with the files, on one thread of its own.
 *
 * <p>Each poll looks at the files that {@link Sources} proposes, and at those in mid-change. A
 * change is acted on at its second sighting, so a copy under way is left to finish, and a file that
 * is missing for a moment is not dropped.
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

  /** Ends each reload whose caller still waits. A drain would wait with them. */
  private final Set<Runnable> reloadEnders = ConcurrentHashMap.newKeySet();

  private final Map<String, Attempt> attempts = new HashMap<>();

  /**
   * What the last poll saw of each file that differs from its last attempt; null if it was gone.
   */
  private final Map<String, @Nullable Stamp> sightings = new HashMap<>();

  /** The indexes whose last attempt is to be repeated. */
  private final Set<String> retrying = new HashSet<>();

  /**
   * @param onChange called after each change to the catalog
   * @throws IOException if the sources cannot be served as given
   */
  public Watcher(
      Catalog catalog, ServerOptions options, Log log, Metrics metrics, Runnable onChange)
      throws IOException {
    this.catalog = catalog;
    this.sources = new Sources(options.sources(), options.pollFiles(), log);
    this.loader = new Loader(options, log, metrics);
    this.pollInterval = options.pollInterval();
    this.log = log;
    this.metrics = metrics;
    this.onChange = onChange;
  }

  /**
   * Loads what is there, and then begins to poll. Returns early if this is {@linkplain #stop
   * stopped}.
   *
   * @throws IOException if a file that was named itself, not found in a folder, is refused
   */
  public void start() throws IOException, InterruptedException {
    try {
      List<String> named = sources.namedFiles();
      for (Report report : thread.submit(() -> readAgain("")).get()) {
        LoadError error = report.entry == null ? null : report.entry.error();
        if (error != null && named.contains(report.name)) {
          throw new IOException(error.message());
        }
      }
      long millis = pollInterval.toMillis();
      var _ = thread.scheduleWithFixedDelay(this::poll, millis, millis, MILLISECONDS);
      catalog.markComplete();
    } catch (ExecutionException | CancellationException | RejectedExecutionException e) {
      if (!thread.isShutdown()) {
        throw new IllegalStateException("cannot load the indexes", e);
      }
    }
  }

  /** Reads the file of one index again, or given an empty name all of them, changed or not. */
  public CompletableFuture<List<Report>> reload(String only) {
    try {
      CompletableFuture<List<Report>> reload =
          CompletableFuture.supplyAsync(() -> readAgain(only), thread);
      Runnable ender = () -> reload.completeExceptionally(stopping());
      reloadEnders.add(ender);
      var _ = reload.whenComplete((_, _) -> reloadEnders.remove(ender));
      return reload;
    } catch (RejectedExecutionException _) {
      return CompletableFuture.failedFuture(stopping());
    }
  }

  private List<Report> readAgain(String only) {
    NavigableSet<String> names = sources.listAll();
    names.addAll(attempts.keySet());
    List<Report> reports = new ArrayList<>();
    for (String name : only.isEmpty() ? names : Set.of(only)) {
      if (thread.isShutdown()) {
        throw stopping();
      }
      Stamp stamp = stampOf(name);
      if (stamp != null || attempts.containsKey(name)) {
        LoadOutcome outcome = stamp == null ? remove(name) : load(name, stamp);
        reports.add(new Report(name, outcome, catalog.entry(name)));
      }
    }
    return reports;
  }

  private static CancellationException stopping() {
    return new CancellationException("the server is stopping");
  }

  private void poll() {
    try {
      NavigableSet<String> names = sources.due();
      names.addAll(sightings.keySet());
      retrying.stream().filter(this::isDueAgain).forEach(names::add);
      names.stream().takeWhile(_ -> !thread.isShutdown()).forEach(this::look);
    } catch (RuntimeException | Error e) {
      // Anything that escaped would end the polling for good.
      log.error("cannot look at the indexes", e);
    }
  }

  private @Nullable Stamp stampOf(String name) {
    Stamp stamp = sources.stamp(name);
    if (stamp != null) {
      return stamp;
    }
    // A link that leads nowhere may get its file later, or before it is followed.
    sources.follow(name);
    return sources.stamp(name);
  }

  private boolean isDueAgain(String name) {
    Attempt last = attempts.get(name);
    return last != null && last.isDueAgain();
  }

  private void look(String name) {
    boolean sighted = sightings.containsKey(name);
    Stamp before = sightings.remove(name);
    Stamp now = stampOf(name);
    Attempt last = attempts.get(name);
    if (now == null) {
      if (last != null && sighted && before == null) {
        remove(name);
      } else if (last != null) {
        sightings.put(name, null);
      }
    } else if (last != null && last.stamp.equals(now)) {
      if (last.isDueAgain()) {
        load(name, now);
      }
    } else if (before != null && !now.isRewriteOf(before)) {
      load(name, now);
    } else {
      sightings.put(name, now);
    }
  }

  private LoadOutcome load(String name, Stamp stamp) {
    Entry old = catalog.entry(name);
    Version current = old == null ? null : old.version();
    long start = System.nanoTime();
    Version loaded;
    try {
      sources.follow(name);
      loaded = loader.load(stamp.file());
    } catch (IOException | RuntimeException | OutOfMemoryError | InternalError e) {
      refuse(name, stamp, e);
      return LoadOutcome.FAILED;
    }
    note(name, new Attempt(stamp, null, start));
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
    note(name, new Attempt(stamp, pause, System.nanoTime()));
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

  private void note(String name, Attempt attempt) {
    attempts.put(name, attempt);
    if (attempt.pause == null) {
      retrying.remove(name);
    } else {
      retrying.add(name);
    }
  }

  private static Duration pauseAfter(@Nullable Duration last) {
    Duration next = last == null ? FIRST_RETRY : last.multipliedBy(2);
    return next.compareTo(LONGEST_RETRY) < 0 ? next : LONGEST_RETRY;
  }

  private LoadOutcome remove(String name) {
    Entry old = catalog.entry(name);
    Version version = old == null ? null : old.version();
    attempts.remove(name);
    retrying.remove(name);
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

  /** Cuts short any load, and makes no more. What is loaded serves on. */
  public void stop() {
    for (Runnable waiting : thread.shutdownNow()) {
      if (waiting instanceof Future<?> task) {
        task.cancel(false);
      }
    }
    reloadEnders.forEach(Runnable::run);
  }

  /** Stops any load and unmaps every version. Call it after the last lease is closed. */
  @Override
  public void close() throws IOException {
    stop();
    thread.close();
    catalog.clear();
    loader.close();
    sources.close();
  }
}
