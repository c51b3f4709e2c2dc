package io.joinreach.core.file;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A mapped index file: a table of named sections, numbers and texts. Safe to share between threads.
 *
 * <pre>
 * header    "\x89JRI\r\n\x1a\n", int32 format, int32 ~format, zeros to 64 bytes
 * sections  each padded with zeros to a multiple of 64 bytes
 * table     see {@link EntryTable}
 * footer    int64 offset of the table, int64 version,
 *           int32 CRC32C of the table and those two fields, the magic again
 * </pre>
 *
 * <p>All is little-endian, and every byte is checked. The version is the start of the SHA-256 of
 * everything before the footer. No section is handed out before its checksum has matched. Checksums
 * read through the channel, because a direct CRC32C over a mapping whose file has been cut short
 * crashes the JVM.
 */
public final class IndexFile implements AutoCloseable {
  /** The newest format that this release reads and writes. */
  public static final int FORMAT = 2;

  public static final int OLDEST_FORMAT = 1;
  static final long MAGIC = 0x0a1a0a0d49524a89L;
  static final int ALIGNMENT = 64;
  static final int FOOTER_BYTES = 28;

  private static final int HEADER_BYTES = ALIGNMENT;
  private static final int CHECKED_FOOTER_BYTES = 16;
  private static final int MAX_TABLE_BYTES = 1 << 28;
  private static final int BUFFER_BYTES = 1 << 16;

  private final FileChannel channel;
  private final String shownName;

  private final String version;
  private final NavigableMap<String, Entry> entries;
  private final Arena arena;
  private final MemorySegment memory;

  /** The sections that have been checked, or null once all have. */
  private volatile @Nullable Set<String> verified = ConcurrentHashMap.newKeySet();

  @SuppressWarnings("MustBeClosedChecker") // The arena lives until close().
  private IndexFile(FileChannel channel, String shownName) throws IOException {
    this.channel = channel;
    this.shownName = shownName;
    long size = channel.size();
    checkHeader(size);

    ByteBuffer footer = read(size - FOOTER_BYTES, FOOTER_BYTES);
    long tableOffset = footer.getLong();
    version = versionText(footer.getLong());
    int expected = footer.getInt();
    if (footer.getLong() != MAGIC) {
      throw corrupt("the index has no footer after " + size + " bytes, so it is cut or damaged");
    }
    long tableBytes = size - FOOTER_BYTES - tableOffset;
    if (tableOffset < HEADER_BYTES || tableBytes < 0 || tableBytes > MAX_TABLE_BYTES) {
      throw corrupt("the index is damaged: its table is at " + tableOffset + " of " + size);
    }
    // The length is not yet trusted, so nothing of that size is allocated until this has passed.
    verify("its table", tableOffset, tableBytes + CHECKED_FOOTER_BYTES, expected);
    try {
      entries = EntryTable.decode(read(tableOffset, (int) tableBytes), shownName);
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw corrupt("the index is damaged: its table ends early");
    }

    arena = Arena.ofShared();
    memory = channel.map(FileChannel.MapMode.READ_ONLY, 0, size, arena);
  }

  /**
   * Checks the header, the table and the footer, and maps the file. The channel belongs to the
   * result from then on, and is closed if this fails.
   */
  public static IndexFile open(FileChannel channel, String shownName) throws IOException {
    try {
      return new IndexFile(channel, shownName);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Checks every section now, instead of on its first use, and then gives up the descriptor. */
  public void verifyAll() throws IOException {
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      if (named.getValue() instanceof Entry.Section section) {
        verifyOnce(named.getKey(), section);
      }
    }
    verified = null;
    channel.close();
  }

  public SectionReader root() {
    return new SectionReader(new Mapped(), "");
  }

  /** Sixteen hex digits that identify the content. */
  public String version() {
    return version;
  }

  public long byteSize() {
    return memory.byteSize();
  }

  /** Unmaps the file. A thread that still reads it gets an {@link IllegalStateException}. */
  @Override
  public void close() throws IOException {
    try (channel) {
      if (arena.scope().isAlive()) {
        arena.close();
      }
    }
  }

  static ByteBuffer header(int format) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return header.putLong(MAGIC).putInt(format).putInt(~format).rewind();
  }

  static String versionText(long version) {
    return HexFormat.of().toHexDigits(version);
  }

  private void checkHeader(long size) throws IOException {
    if (size == 0) {
      throw corrupt("the file is empty");
    }
    if (size < Long.BYTES || read(0, Long.BYTES).getLong() != MAGIC) {
      throw corrupt("not a joinreach index, or one whose first bytes are damaged");
    }
    if (size < HEADER_BYTES + FOOTER_BYTES) {
      throw corrupt("the index is cut short after " + size + " bytes");
    }
    ByteBuffer header = read(0, HEADER_BYTES);
    int stated = header.getInt(Long.BYTES);
    boolean statedTwice = header.getInt(Long.BYTES + Integer.BYTES) == ~stated;
    if (statedTwice && stated > FORMAT) {
      throw new IndexTooNewException(shownName, stated);
    }
    if (statedTwice && stated < OLDEST_FORMAT) {
      throw new IndexTooOldException(shownName, stated);
    }
    if (!header.equals(header(stated))) {
      throw corrupt("the index is damaged: its header is inconsistent");
    }
  }

  private void verifyOnce(String path, Entry.Section section) throws IOException {
    Set<String> checked = verified;
    if (checked != null && !checked.contains(path)) {
      verify(path, section.offset(), section.paddedLength(), section.checksum());
      checked.add(path);
    }
  }

  private void verify(String part, long offset, long length, int expected) throws IOException {
    CRC32C checksum = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(length, BUFFER_BYTES));
    for (long done = 0; done < length; done += buffer.limit()) {
      buffer.clear().limit((int) Math.min(length - done, BUFFER_BYTES));
      checksum.update(fill(buffer, offset + done));
    }
    int actual = (int) checksum.getValue();
    if (actual != expected) {
      throw corrupt(
          "the index is damaged: %s has checksum %08x instead of %08x"
              .formatted(part, actual, expected));
    }
  }

  private ByteBuffer read(long offset, int length) throws IOException {
    return fill(ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN), offset);
  }

  private ByteBuffer fill(ByteBuffer buffer, long offset) throws IOException {
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw corrupt("the index is cut short before byte " + (offset + buffer.limit()));
      }
    }
    return buffer.flip();
  }

  private CorruptIndexException corrupt(String cause) {
    return new CorruptIndexException(shownName, cause);
  }

  private final class Mapped implements Sections {
    @Override
    public String shownName() {
      return shownName;
    }

    @Override
    public NavigableMap<String, Entry> entries() {
      return entries;
    }

    @Override
    public MemorySegment map(String path, Entry.Section section) throws IOException {
      verifyOnce(path, section);
      return memory.asSlice(section.offset(), section.length());
    }
  }
}
