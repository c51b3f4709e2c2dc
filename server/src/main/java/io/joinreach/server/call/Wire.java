package io.joinreach.server.call;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import com.google.protobuf.WireFormat;
import io.joinreach.core.name.NameTable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A reusable buffer in which a response is encoded as Protocol Buffers by hand, so that names go
 * from the mapping to the socket without becoming strings. Field numbers must be below 16.
 */
public final class Wire {
  /** The size at which a streamed response is sent: small enough to encode within one slice. */
  public static final int BATCH_BYTES = 32 << 10;

  private static final int INITIAL_BYTES = BATCH_BYTES + (8 << 10);
  private static final int MAX_VARINT_BYTES = 10;

  private byte[] bytes;
  private int size;

  /** With room for a batch. */
  public Wire() {
    this(INITIAL_BYTES);
  }

  public Wire(int initialCapacity) {
    bytes = new byte[initialCapacity];
  }

  public int capacity() {
    return bytes.length;
  }

  public int size() {
    return size;
  }

  /** Forgets what was written after the first {@code length} bytes. */
  public void truncate(int length) {
    size = length;
  }

  /** Writes an unsigned or boolean field, which is left out when it is 0. */
  public void number(int field, long value) {
    if (value != 0) {
      reserve(1 + MAX_VARINT_BYTES);
      bytes[size] = tag(field, WireFormat.WIRETYPE_VARINT);
      size = putVarint(bytes, size + 1, value);
    }
  }

  public void text(int field, String value) {
    delimited(field, value.getBytes(StandardCharsets.UTF_8));
  }

  public void message(int field, MessageLite value) {
    delimited(field, value.toByteArray());
  }

  /** Writes a nested message whose fields are on another wire. */
  public void message(int field, Wire fields) {
    int start = open(field);
    append(fields.bytes, fields.size);
    close(start);
  }

  /** Writes every field of a message that was built the ordinary way. */
  public void fieldsOf(MessageLite message) {
    append(message.toByteArray());
  }

  /**
   * Writes the names of {@code ids[from, to)}, stopping early once the size reaches {@code full}.
   *
   * @return the index of the first id that was not written
   */
  public int names(int field, NameTable names, int[] ids, int from, int to, int full) {
    byte tag = tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    int next = from;
    while (next < to && size < full) {
      int id = ids[next++];
      int length = names.length(id);
      reserve(1 + MAX_VARINT_BYTES + length);
      bytes[size] = tag;
      int start = putVarint(bytes, size + 1, length);
      names.copy(id, bytes, start);
      size = start + length;
    }
    return next;
  }

  /**
   * Writes {@code ids[from, to)} as a packed run of fixed32. A parser joins the runs of a field.
   */
  public void ids(int field, int[] ids, int from, int to) {
    int length = (to - from) * Integer.BYTES;
    reserve(1 + MAX_VARINT_BYTES + length);
    bytes[size] = tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    int start = putVarint(bytes, size + 1, length);
    ByteBuffer run = ByteBuffer.wrap(bytes, start, length).order(ByteOrder.LITTLE_ENDIAN);
    run.asIntBuffer().put(ids, from, to - from);
    size = start + length;
  }

  /** Begins a nested message, and returns what {@link #close} needs. */
  public int open(int field) {
    reserve(2);
    bytes[size] = tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    size += 2;
    return size;
  }

  /** Ends a nested message. One byte was left for its length, so a long one has to move up. */
  public void close(int start) {
    int length = size - start;
    int extra = CodedOutputStream.computeUInt32SizeNoTag(length) - 1;
    if (extra > 0) {
      reserve(extra);
      System.arraycopy(bytes, start, bytes, start + extra, length);
      size += extra;
    }
    putVarint(bytes, start - 1, length);
  }

  byte[] array() {
    return bytes;
  }

  private void delimited(int field, byte[] value) {
    int start = open(field);
    append(value);
    close(start);
  }

  private void append(byte[] value) {
    append(value, value.length);
  }

  private void append(byte[] value, int length) {
    reserve(length);
    System.arraycopy(value, 0, bytes, size, length);
    size += length;
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
    }
  }

  private static byte tag(int field, int wireType) {
    return (byte) (field << 3 | wireType);
  }

  private static int putVarint(byte[] out, int offset, long value) {
    int at = offset;
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      out[at++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    out[at] = (byte) rest;
    return at + 1;
  }
}
