package io.joinreach.core.name;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.joinreach.core.file.SectionOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.IntUnaryOperator;
import net.openhft.chronicle.algo.hashing.LongHashFunction;
import net.openhft.chronicle.hash.impl.HashSplitting;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import net.openhft.chronicle.map.VanillaChronicleMap;

/**
 * A Chronicle Map of integers in a file that nobody else can see.
 *
 * <p>Chronicle opens only whole files, and writes to them even when it reads, so it never gets the
 * index itself. Its file is unlinked as soon as it is open, and so vanishes with the process.
 */
final class ChronicleFile implements AutoCloseable {
  private static final String PREFIX = "joinreach-names-";
  private static final String SUFFIX = ".tmp";
  private static final int BLOCK_BYTES = 1 << 18;

  /** A file untouched for this long was left by a process killed before it could unlink it. */
  private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

  /** With its spread, this fills a segment's table of 32,768 slots to just under two thirds. */
  private static final int ENTRIES_PER_SEGMENT = 20_000;

  private final FileChannel channel;
  private final ChronicleMap<Integer, Integer> map;

  private ChronicleFile(FileChannel channel, ChronicleMap<Integer, Integer> map) {
    this.channel = channel;
    this.map = map;
  }

  /**
   * Stops Chronicle from reporting usage, printing banners and taking settings from the working
   * folder. Call it before Chronicle loads.
   */
  static void silence() {
    // Unless this names a resource, Chronicle copies ./system.properties or ../system.properties
    // into the properties of the whole JVM.
    System.getProperties()
        .putIfAbsent("system.properties", "io/joinreach/core/name/chronicle.properties");
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
    // Chronicle logs through SLF4J, which would warn that the product has no provider for it.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
  }

  static void preload() {
    try (ChronicleMap<Integer, Integer> map = builder(1).create()) {
      map.put(0, 0);
    }
  }

  /** Returns an empty map with room for {@code entries}. */
  static ChronicleFile create(int entries, Path directory) {
    return open(builder(entries), MemorySegment.NULL, directory);
  }

  /** Returns the map whose file had the bytes {@code image}. */
  static ChronicleFile copyOf(MemorySegment image, Path directory) {
    return open(ChronicleMapBuilder.of(Integer.class, Integer.class), image, directory);
  }

  ChronicleMap<Integer, Integer> map() {
    return map;
  }

  /**
   * Returns the indexes of the keys, grouped by the segment that each belongs in. Inserts in any
   * other order dirty the whole file at once, and the kernel writes it back again and again.
   */
  int[] inSegmentOrder(int[] keys) {
    HashSplitting splitting = ((VanillaChronicleMap<?, ?, ?>) map).hashSplitting;
    IntUnaryOperator segmentOf =
        key -> splitting.segmentIndex(LongHashFunction.xx_r39().hashInt(key));
    int[] next = new int[map.segments() + 1];
    for (int key : keys) {
      next[segmentOf.applyAsInt(key) + 1]++;
    }
    for (int segment = 1; segment < next.length; segment++) {
      next[segment] += next[segment - 1];
    }
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[next[segmentOf.applyAsInt(keys[i])]++] = i;
    }
    return order;
  }

  void copyTo(SectionOutput out) throws IOException {
    ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
    for (long at = 0; channel.read(block.clear(), at) > 0; at += block.position()) {
      out.write(block.array(), 0, block.position());
    }
  }

  @Override
  public void close() {
    try (channel) {
      map.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ChronicleMapBuilder<Integer, Integer> builder(int entries) {
    return ChronicleMapBuilder.of(Integer.class, Integer.class)
        .entries(Math.max(1, entries))
        .actualSegments(Math.max(1, Math.ceilDiv(entries, ENTRIES_PER_SEGMENT)))
        // The index file has checksums of its own.
        .checksumEntries(false)
        // Chronicle's exit hook would unmap the file under a server that is still draining.
        .skipCloseOnExitHook(true);
  }

  private static ChronicleFile open(
      ChronicleMapBuilder<Integer, Integer> builder, MemorySegment image, Path directory) {
    try {
      removeAbandoned(directory);
      Path path = Files.createTempFile(directory, PREFIX, SUFFIX);
      try {
        return openAt(builder, image, path);
      } finally {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("cannot keep the name map in " + directory + ": " + e, e));
    }
  }

  private static ChronicleFile openAt(
      ChronicleMapBuilder<Integer, Integer> builder, MemorySegment image, Path path)
      throws IOException {
    FileChannel channel = FileChannel.open(path, READ, WRITE);
    ChronicleMap<Integer, Integer> map = null;
    try {
      write(image, channel);
      map = builder.createPersistedTo(path.toFile());
      reserve(channel, image.byteSize());
      return new ChronicleFile(channel, map);
    } catch (IOException | RuntimeException | Error e) {
      try (channel) {
        if (map != null) {
          map.close();
        }
      }
      throw e;
    }
  }

  /** The copy passes through the heap, where a truncated index is an exception and not a crash. */
  private static void write(MemorySegment image, FileChannel channel) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    for (long at = 0; at < image.byteSize(); at += BLOCK_BYTES) {
      int count = (int) Math.min(BLOCK_BYTES, image.byteSize() - at);
      MemorySegment.copy(image, ValueLayout.JAVA_BYTE, at, block, 0, count);
      writeFully(channel, ByteBuffer.wrap(block, 0, count), at);
    }
  }

  /** Fills the holes of a new file, so that a full disk fails here and not in a mapped write. */
  private static void reserve(FileChannel channel, long from) throws IOException {
    ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
    for (long at = from; channel.read(block.clear(), at) > 0; at += block.position()) {
      writeFully(channel, block.flip(), at);
    }
  }

  private static void writeFully(FileChannel channel, ByteBuffer block, long at)
      throws IOException {
    while (block.hasRemaining()) {
      channel.write(block, at + block.position());
    }
  }

  private static void removeAbandoned(Path directory) {
    Instant cutoff = Instant.now().minus(ABANDONED_AFTER);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, PREFIX + "*" + SUFFIX)) {
      for (Path file : files) {
        try {
          if (Files.getLastModifiedTime(file).toInstant().isBefore(cutoff)) {
            Files.delete(file);
          }
        } catch (IOException _) {
          // It is another user's, or has just been unlinked.
        }
      }
    } catch (IOException | DirectoryIteratorException _) {
      // Creating the new file reports an unusable directory.
    }
  }
}
