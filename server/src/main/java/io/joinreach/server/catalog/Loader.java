package io.joinreach.server.catalog;

import io.joinreach.core.file.Causes;
import io.joinreach.core.file.PrivateCopy;
import io.joinreach.core.name.NameMap;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import io.joinreach.core.question.Asker;
import io.joinreach.server.options.ServerOptions;
import io.joinreach.server.telemetry.Log;
import io.joinreach.server.telemetry.Metrics;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Turns a file into a verified, warm {@link Version}, and unmaps the version when it is unused. */
final class Loader implements AutoCloseable {
  /** Among fewer names a binary search is about as fast as a Chronicle Map, and needs nothing. */
  private static final int LEAST_NAMES_FOR_MAP = 2048;

  private static final int WARM_QUERIES = 256;
  private static final int VERTICES_PER_QUERY = 256;
  private static final long WARM_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final ServerOptions options;
  private final Log log;
  private final Quotas quotas = Quotas.ofThisProcess();
  private final SpareLeases spares = new SpareLeases();
  private final AtomicLong mapped = new AtomicLong();
  private final AtomicLong nameMaps = new AtomicLong();
  private boolean warnedOfDescriptors;
  private final ExecutorService unmapper =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("joinreach-unmap", true));

  Loader(ServerOptions options, Log log, Metrics metrics) {
    this.options = options;
    this.log = log;
    metrics.watch("mapped_versions", "Versions mapped, old ones included", mapped::get);
  }

  /**
   * @throws IOException with a message for the operator, if the file is refused
   */
  Version load(Path file) throws IOException {
    try {
      Version version = open(file);
      try {
        warm(version);
        return version;
      } catch (RuntimeException | Error e) {
        version.retire();
        throw e;
      }
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** How much more scratch space would surely hold the copy of a file and of its name map. */
  long scratchLacking(Path file) {
    long free = options.scratchDirectory().toFile().getUsableSpace();
    return Math.max(0, 2 * file.toFile().length() - free);
  }

  private Version open(Path file) throws IOException {
    if (mapped.get() >= quotas.versions()) {
      throw new IOException(
          "%s: %d versions are mapped already\n  raise vm.max_map_count, and start the server again"
              .formatted(file, mapped.get()));
    }
    Index index = Index.openVerified(channelToMap(file), file.toString());
    NameMap nameMap = null;
    try {
      nameMap = openNameMap(index, file);
      Version version = new Version(index, nameMap, spares, this::unmapSoon);
      nameMaps.addAndGet(nameMap == null ? 0 : 1);
      mapped.incrementAndGet();
      return version;
    } catch (RuntimeException | Error e) {
      try (index) {
        if (nameMap != null) {
          nameMap.close();
        }
      }
      throw e;
    }
  }

  private @Nullable NameMap openNameMap(Index index, Path file) {
    if (index.vertexCount() < LEAST_NAMES_FOR_MAP) {
      return null;
    }
    if (nameMaps.get() < quotas.nameMaps()) {
      return index.openNameMap(options.scratchDirectory());
    }
    if (!warnedOfDescriptors) {
      warnedOfDescriptors = true;
      log.warn(
          "further indexes find names more slowly, without a name map; raise ulimit -n",
          "file",
          file,
          "maps",
          quotas.nameMaps());
    }
    return null;
  }

  private FileChannel channelToMap(Path file) throws IOException {
    FileChannel source;
    try {
      source = FileChannel.open(file);
    } catch (IOException e) {
      throw new IOException(file + ": cannot read the index: " + Causes.of(e), e);
    }
    if (options.mapInPlace()) {
      return source;
    }
    try (source) {
      return PrivateCopy.of(
          source,
          file,
          options.scratchDirectory(),
          "choose another --scratch-dir, or use --map-in-place");
    }
  }

  /**
   * Verification has brought the file into the page cache. Sample queries now fault in the pages
   * that all queries share, and leave a cursor ready for the first call.
   */
  private static void warm(Version version) {
    try (Lease lease = Objects.requireNonNull(version.tryLease())) {
      Index index = lease.index();
      NameMap nameMap = version.nameMap();
      Query query = index.newQuery();
      int samples = Math.min(WARM_QUERIES, Math.ceilDiv(index.vertexCount(), VERTICES_PER_QUERY));
      SplittableRandom random = new SplittableRandom(0);
      long start = System.nanoTime();
      for (int i = 0; i < samples && System.nanoTime() - start < WARM_NANOS; i++) {
        int vertex = random.nextInt(index.vertexCount());
        if (nameMap != null && nameMap.find(index.names().name(vertex)) != vertex) {
          throw new IllegalStateException("the name map and the name table disagree");
        }
        for (Direction direction : index.directions()) {
          warm(lease.asker(), query.reset(direction).vertex(vertex));
        }
      }
    }
  }

  private static void warm(Asker asker, Query query) {
    if (!asker.index().startsSlowly(query)) {
      asker.cursor().start(query);
      asker.cursor().fill(asker.chunk(), 0, asker.chunk().length);
    }
  }

  private void unmapSoon(Version version) {
    unmapper.execute(() -> {
      try {
        version.unmap();
        nameMaps.addAndGet(version.nameMap() == null ? 0 : -1);
        mapped.decrementAndGet();
      } catch (IOException | RuntimeException e) {
        log.error("cannot unmap a version", e);
      }
    });
  }

  /** Waits until the versions that are already unused are unmapped. */
  @Override
  public void close() {
    unmapper.close();
  }
}
