package io.joinreach.core.file;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Streams one section, little-endian. Closing it enters the section in the file's table. */
public final class SectionOutput implements AutoCloseable {
  private final IndexFileWriter file;
  private final String path;
  private final ByteBuffer buffer;
  private final long offset;
  private final CRC32C checksum = new CRC32C();
  private boolean closed;

  SectionOutput(IndexFileWriter file, String path, ByteBuffer buffer) {
    this.file = file;
    this.path = path;
    this.buffer = buffer.clear();
    this.offset = file.size();
  }

  public void writeInt(int value) {
    makeRoom(Integer.BYTES);
    buffer.putInt(value);
  }

  public void writeLong(long value) {
    makeRoom(Long.BYTES);
    buffer.putLong(value);
  }

  public void write(byte[] values, int from, int count) {
    for (int done = 0; done < count; ) {
      makeRoom(1);
      int chunk = Math.min(count - done, buffer.remaining());
      buffer.put(values, from + done, chunk);
      done += chunk;
    }
  }

  public void write(int[] values, int from, int count) {
    for (int done = 0; done < count; ) {
      makeRoom(Integer.BYTES);
      int chunk = Math.min(count - done, buffer.remaining() / Integer.BYTES);
      buffer.asIntBuffer().put(values, from + done, chunk);
      buffer.position(buffer.position() + chunk * Integer.BYTES);
      done += chunk;
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    long length = file.size() + buffer.position() - offset;
    int padding = (int) (-length & (IndexFile.ALIGNMENT - 1));
    write(new byte[padding], 0, padding);
    flush();
    file.finish(path, new Entry.Section(offset, length, (int) checksum.getValue()));
  }

  private void makeRoom(int bytes) {
    if (buffer.remaining() < bytes) {
      flush();
    }
  }

  private void flush() {
    checksum.update(buffer.flip());
    file.append(buffer.rewind());
    buffer.clear();
  }
}
