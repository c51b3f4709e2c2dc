package io.joinreach.core.name;

import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import net.openhft.chronicle.algo.hashing.LongHashFunction;
import net.openhft.chronicle.map.ChronicleMap;

/**
 * The vertex of each name in expected O(1) time, through a Chronicle Map.
 *
 * <p>The map's keys are hashes, so an entry has eight bytes however long its name is, and every hit
 * is confirmed against the {@link NameTable}. A name's key is the low 32 bits of the XXH64 (seed 0)
 * of its bytes or, if another name has that key, the next free one above it.
 *
 * <p>Safe to share between threads, but it must not be closed while one reads it. Chronicle keeps a
 * context for each thread that has read, so call it from a pool, not from a thread per request.
 *
 * <pre>
 * image  byte[]  the file of a Chronicle Map from int32 keys to int32 ids
 * </pre>
 */
public final class NameMap implements AutoCloseable {
  static {
    ChronicleFile.silence();
  }

  private static final String IMAGE = "image";
  private static final LongHashFunction XXH64 = LongHashFunction.xx_r39();

  private final ChronicleFile file;
  private final ChronicleMap<Integer, Integer> ids;
  private final NameTable names;

  private NameMap(ChronicleFile file, NameTable names) {
    this.file = file;
    this.ids = file.map();
    this.names = names;
  }

  /** A finished map, in a private file, waiting to be written to an index. */
  public static final class Image implements AutoCloseable {
    private final ChronicleFile file;

    private Image(ChronicleFile file) {
      this.file = file;
    }

    /** Writes the map. The same names in the same order give the same bytes. */
    public void write(SectionWriter out) {
      try (SectionOutput image = out.open(IMAGE)) {
        file.copyTo(image);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() {
      file.close();
    }
  }

  /** Loads Chronicle's classes, which an idle core can do while the names are still being read. */
  public static void preload() {
    ChronicleFile.preload();
  }

  /**
   * Builds the map of {@code names} in a file of {@code scratchDirectory}, with 8 bytes of heap for
   * each name.
   *
   * @throws UncheckedIOException if the directory cannot hold it
   */
  public static Image build(NameSource names, Path scratchDirectory) {
    ChronicleFile file = ChronicleFile.create(names.size(), scratchDirectory);
    try {
      ChronicleMap<Integer, Integer> ids = file.map();
      int[] keys = firstKeys(names);
      for (int id : file.inSegmentOrder(keys)) {
        int key = keys[id];
        while (ids.putIfAbsent(key, id) != null) {
          key++;
        }
      }
      return new Image(file);
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  /**
   * Opens the map of {@code names} from a private copy in {@code scratchDirectory}.
   *
   * @throws UncheckedIOException if the directory cannot hold it, or the section is no such map
   */
  public static NameMap open(SectionReader in, NameTable names, Path scratchDirectory) {
    MemorySegment image = in.bytes(IMAGE);
    ChronicleHeader.check(image, in);
    return new NameMap(ChronicleFile.copyOf(image, scratchDirectory), names);
  }

  /** Builds the map of {@code names} as {@link #build} does, for use at once. */
  public static NameMap of(NameTable names, Path scratchDirectory) {
    return new NameMap(build(names, scratchDirectory).file, names);
  }

  /** Returns the vertex whose name is {@code name} in NFC, or -1 if there is none. */
  public int find(String name) {
    byte[] wanted = StoredForm.of(name);
    if (wanted == null) {
      return -1;
    }
    for (int key = firstKey(wanted, wanted.length); ; key++) {
      Integer id = ids.get(key);
      if (id == null) {
        return -1;
      } else if (names.compare(id, wanted) == 0) {
        return id;
      }
    }
  }

  /** The size of its private file. */
  public long byteSize() {
    return ids.offHeapMemoryUsed();
  }

  @Override
  public void close() {
    file.close();
  }

  private static int[] firstKeys(NameSource names) {
    int[] keys = new int[names.size()];
    byte[] name = new byte[NameTable.MAX_NAME_BYTES];
    for (int id = 0; id < keys.length; id++) {
      names.copy(id, name, 0);
      keys[id] = firstKey(name, names.length(id));
    }
    return keys;
  }

  static int firstKey(byte[] name, int length) {
    return (int) XXH64.hashBytes(name, 0, length);
  }
}
