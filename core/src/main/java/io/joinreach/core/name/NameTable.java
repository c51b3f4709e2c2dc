package io.joinreach.core.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.Longs;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;

/**
 * The name of each vertex, in O(1) time, and the vertex of each name, by binary search.
 *
 * <p>Immutable and safe to share between threads. It needs no start-up work, which suits a one-off
 * command; a process that resolves many names uses {@link NameMap} or {@link NameHash}.
 *
 * <pre>
 * text    byte[]     the names in id order, as UTF-8 in NFC, with nothing between them
 * spans   int64[n]   of each id: its offset in text (high 48 bits) and its length (low 16 bits)
 * sorted  int32[n]   the ids, in the order of their names as unsigned bytes
 * </pre>
 */
public final class NameTable implements NameSource {
  private static final int LENGTH_BITS = 16;

  /** The greatest length of a name, in UTF-8 bytes. */
  public static final int MAX_NAME_BYTES = (1 << LENGTH_BITS) - 1;

  /** What {@link #byteAt} gives past the end of a name. It sorts before every byte. */
  static final int END = -1;

  private final MemorySegment text;
  private final Longs spans;
  private final Ints sorted;

  private NameTable(SectionReader in) {
    text = in.bytes("text");
    spans = in.longs("spans");
    sorted = in.ints("sorted");
  }

  /** Opens a table that {@link #write} wrote. */
  public static NameTable open(SectionReader in) {
    return new NameTable(in);
  }

  /** Returns the ids in the order of their names. It needs 12 bytes of heap for each name. */
  public static int[] sortedOrder(NameSource names) {
    return NameSorter.sort(names);
  }

  /** Writes a table of {@code names}, whose {@link #sortedOrder} is {@code sorted}. */
  public static void write(SectionWriter out, NameSource names, int[] sorted) {
    try (SectionOutput spans = out.open("spans")) {
      long offset = 0;
      for (int id = 0; id < names.size(); id++) {
        int length = names.length(id);
        if (length > MAX_NAME_BYTES) {
          throw new IllegalArgumentException(
              "a name has " + length + " bytes, and the limit is " + MAX_NAME_BYTES);
        }
        spans.writeLong(offset << LENGTH_BITS | length);
        offset += length;
      }
    }
    try (SectionOutput text = out.open("text")) {
      byte[] name = new byte[MAX_NAME_BYTES];
      for (int id = 0; id < names.size(); id++) {
        names.copy(id, name, 0);
        text.write(name, 0, names.length(id));
      }
    }
    out.ints("sorted", sorted);
  }

  @Override
  public int size() {
    return (int) spans.length();
  }

  @Override
  public int length(int id) {
    return lengthOf(spans.get(id));
  }

  @Override
  public void copy(int id, byte[] out, int offset) {
    long span = spans.get(id);
    MemorySegment.copy(text, ValueLayout.JAVA_BYTE, offsetOf(span), out, offset, lengthOf(span));
  }

  /** Returns the name of a vertex. */
  public String name(int id) {
    byte[] name = new byte[length(id)];
    copy(id, name, 0);
    return new String(name, UTF_8);
  }

  /** Returns the vertex whose name is {@code name} in NFC, or -1 if there is none. */
  public int find(String name) {
    byte[] wanted = StoredForm.of(name);
    if (wanted == null) {
      return -1;
    }
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = compare(idAt(middle), wanted);
      if (order == 0) {
        return idAt(middle);
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return -1;
  }

  /**
   * Returns up to {@code max} names that someone who typed {@code name} may have meant, likeliest
   * first. The work is bounded whatever the size of the table.
   */
  public List<String> near(String name, int max) {
    byte[] typed = StoredForm.of(name);
    return typed == null ? List.of() : new NearNames(this, typed, max).find();
  }

  /**
   * Returns up to {@code max} names that start with a prefix, whatever the case of its ASCII
   * letters. Those in the case that was typed come first, in sorted order.
   */
  public List<String> startingWith(String prefix, int max) {
    byte[] typed = StoredForm.of(prefix);
    return typed == null ? List.of() : new NearNames(this, typed, max).complete();
  }

  /** Returns the vertex whose name has the given place in the sorted order. */
  int idAt(int rank) {
    return sorted.get(rank);
  }

  /** Returns an unsigned byte of a name, or {@link #END}. */
  int byteAt(int id, int index) {
    long span = spans.get(id);
    return index < lengthOf(span) ? unsignedByte(offsetOf(span) + index) : END;
  }

  /** Compares the name of a vertex with {@code other}, as unsigned bytes. */
  int compare(int id, byte[] other) {
    long span = spans.get(id);
    int shared = Math.min(lengthOf(span), other.length);
    for (int i = 0; i < shared; i++) {
      int order = unsignedByte(offsetOf(span) + i) - Byte.toUnsignedInt(other[i]);
      if (order != 0) {
        return order;
      }
    }
    return lengthOf(span) - other.length;
  }

  private int unsignedByte(long offset) {
    return Byte.toUnsignedInt(text.get(ValueLayout.JAVA_BYTE, offset));
  }

  private static long offsetOf(long span) {
    return span >>> LENGTH_BITS;
  }

  private static int lengthOf(long span) {
    return (int) span & MAX_NAME_BYTES;
  }
}
