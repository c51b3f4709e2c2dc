package io.joinreach.core.file;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** A read-only array of little-endian 32-bit integers in mapped memory. */
public record Ints(MemorySegment memory) {
  private static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  public long length() {
    return memory.byteSize() / Integer.BYTES;
  }

  public int get(long index) {
    return memory.get(INT, index * Integer.BYTES);
  }

  /** Reads two neighbours at once: {@code index} in the low half and the next in the high half. */
  public long getPair(long index) {
    return memory.get(LONG, index * Integer.BYTES);
  }

  /** Copies {@code count} integers, starting at {@code from}, to {@code out[offset]} onward. */
  public void copy(long from, int[] out, int offset, int count) {
    MemorySegment.copy(memory, INT, from * Integer.BYTES, out, offset, count);
  }

  public int[] toArray() {
    return memory.toArray(INT);
  }

  /** The first index in the sorted range {@code [from, to)} with at least {@code value}, or to. */
  public int firstAtLeast(int from, int to, int value) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (get(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
