package io.joinreach.core.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/**
 * Writes the layout that {@link IndexFile} describes. The destination changes only on {@link
 * #commit}, and the same calls give the same bytes. For one thread.
 */
public final class IndexFileWriter implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 18;

  private final Path destination;
  private final PendingFile pending;
  private final NavigableMap<String, Entry> entries = new TreeMap<>();
  private final MessageDigest content = sha256();
  private final Arena arena = Arena.ofShared();
  private final ByteBuffer buffer = littleEndian(BUFFER_BYTES);
  private long size;
  private boolean sectionOpen;

  private IndexFileWriter(Path destination, PendingFile pending) {
    this.destination = destination;
    this.pending = pending;
  }

  /** Starts a file that states this format, which should be the oldest that can hold it. */
  public static IndexFileWriter create(Path destination, int format) throws IOException {
    IndexFileWriter writer = new IndexFileWriter(destination, PendingFile.beside(destination));
    try {
      writer.append(IndexFile.header(format));
    } catch (UncheckedIOException e) {
      writer.close();
      throw e.getCause();
    }
    return writer;
  }

  public SectionWriter root() {
    return new SectionWriter(this, "");
  }

  /** Finishes the file, syncs it and renames it into place. Returns the index's version. */
  public String commit() throws IOException {
    requireNoOpenSection();
    long tableOffset = size;
    ByteBuffer table = EntryTable.encode(entries);
    try {
      append(table);
      long version = ByteBuffer.wrap(content.digest()).getLong();
      ByteBuffer footer = littleEndian(IndexFile.FOOTER_BYTES);
      footer.putLong(tableOffset).putLong(version);
      CRC32C checksum = new CRC32C();
      checksum.update(table.rewind());
      checksum.update(footer.slice(0, footer.position()));
      append(footer.putInt((int) checksum.getValue()).putLong(IndexFile.MAGIC).flip());
      pending.commit();
      return IndexFile.versionText(version);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Unmaps what was read back and, unless the file was committed, discards it. */
  @Override
  public void close() throws IOException {
    try (pending) {
      if (arena.scope().isAlive()) {
        arena.close();
      }
    }
  }

  /** The folder that the file is written in, which has room for scratch files too. */
  public Path folder() {
    return pending.folder();
  }

  /** The bytes written so far. */
  public long size() {
    return size;
  }

  SectionOutput open(String path) {
    requireNoOpenSection();
    sectionOpen = true;
    return new SectionOutput(this, path, buffer);
  }

  void finish(String path, Entry.Section section) {
    sectionOpen = false;
    add(path, section);
  }

  void add(String path, Entry entry) {
    if (entries.putIfAbsent(path, entry) != null) {
      throw new IllegalStateException(path + " is written twice");
    }
  }

  void append(ByteBuffer bytes) {
    content.update(bytes.duplicate());
    try {
      while (bytes.hasRemaining()) {
        size += pending.channel().write(bytes);
      }
    } catch (IOException e) {
      IOException failure = PendingFile.cannotWrite(destination, e);
      throw new UncheckedIOException(failure.getMessage(), failure);
    }
  }

  Sections written() {
    return new Sections() {
      @Override
      public String shownName() {
        return destination.toString();
      }

      @Override
      public NavigableMap<String, Entry> entries() {
        return entries;
      }

      @Override
      public MemorySegment map(String path, Entry.Section section) throws IOException {
        FileChannel channel = pending.channel();
        return channel.map(
            FileChannel.MapMode.READ_ONLY, section.offset(), section.length(), arena);
      }
    };
  }

  private void requireNoOpenSection() {
    if (sectionOpen) {
      throw new IllegalStateException("a section is still open");
    }
  }

  private static ByteBuffer littleEndian(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
