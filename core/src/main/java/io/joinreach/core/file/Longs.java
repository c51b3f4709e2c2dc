package io.joinreach.core.file;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** A read-only array of little-endian 64-bit integers in mapped memory. */
public record Longs(MemorySegment memory) {
  private static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  public long length() {
    return memory.byteSize() / Long.BYTES;
  }

  public long get(long index) {
    return memory.get(LONG, index * Long.BYTES);
  }
}
