package io.joinreach.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The table of an index file: every entry under its path, such as {@code names/offsets}.
 *
 * <pre>
 * table    int32 count, then count times: string path, int8 kind, value
 * kind 0   int64 offset, int64 length, int32 CRC32C     a section
 * kind 1   int64                                        a number
 * kind 2   string                                       a text
 * string   int32 length, UTF-8 bytes
 * </pre>
 */
final class EntryTable {
  private static final byte SECTION = 0;
  private static final byte NUMBER = 1;
  private static final byte TEXT = 2;
  private static final int MAX_FIXED_BYTES = 25;
  private static final int MAX_BYTES_PER_CHAR = 3;

  private EntryTable() {}

  static ByteBuffer encode(NavigableMap<String, Entry> entries) {
    int capacity = Integer.BYTES;
    for (Map.Entry<String, Entry> named : entries.entrySet()) {
      int textLength = named.getValue() instanceof Entry.TextValue(String text) ? text.length() : 0;
      capacity += MAX_FIXED_BYTES + MAX_BYTES_PER_CHAR * (named.getKey().length() + textLength);
    }
    ByteBuffer out = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(entries.size());
    entries.forEach((path, entry) -> {
      putString(out, path);
      switch (entry) {
        case Entry.Section(long offset, long length, int checksum) ->
            out.put(SECTION).putLong(offset).putLong(length).putInt(checksum);
        case Entry.NumberValue(long value) -> out.put(NUMBER).putLong(value);
        case Entry.TextValue(String value) -> putString(out.put(TEXT), value);
      }
    });
    return out.flip();
  }

  static NavigableMap<String, Entry> decode(ByteBuffer in, String file)
      throws CorruptIndexException {
    NavigableMap<String, Entry> entries = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      // Most paths are the same in every file, and a server may have thousands open.
      String path = getString(in).intern();
      byte kind = in.get();
      entries.put(
          path,
          switch (kind) {
            case SECTION -> new Entry.Section(in.getLong(), in.getLong(), in.getInt());
            case NUMBER -> new Entry.NumberValue(in.getLong());
            case TEXT -> new Entry.TextValue(getString(in));
            default -> throw new CorruptIndexException(file, path + " has unknown kind " + kind);
          });
    }
    return entries;
  }

  private static void putString(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.putInt(bytes.length).put(bytes);
  }

  private static String getString(ByteBuffer in) {
    int length = in.getInt();
    byte[] bytes = new byte[Math.clamp(length, 0, in.remaining())];
    in.get(bytes, 0, length);
    return new String(bytes, UTF_8);
  }
}
