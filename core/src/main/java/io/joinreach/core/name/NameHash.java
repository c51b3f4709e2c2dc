package io.joinreach.core.name;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The vertex of each name in expected O(1) time, for a JVM that lacks the flags which {@link
 * NameMap} needs. It is built from a {@link NameTable}, in 12 bytes a name outside the heap.
 *
 * <p>The table has linear probing. A slot is zero, or holds a name's hash above its id + 1, and
 * every hit is confirmed against the names. Immutable and safe to share between threads.
 */
public final class NameHash implements AutoCloseable {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final NameTable names;
  private final long capacity;
  private final Arena arena = Arena.ofShared();
  private final MemorySegment slots;

  public NameHash(NameTable names) {
    this.names = names;
    capacity = names.size() + names.size() / 2 + 1L;
    slots = arena.allocate(JAVA_LONG, capacity);
    byte[] name = new byte[NameTable.MAX_NAME_BYTES];
    for (int id = 0; id < names.size(); id++) {
      names.copy(id, name, 0);
      insert(hash(name, 0, names.length(id)), id);
    }
  }

  /** Hashes the bytes of a name. No file holds the result, so it may change between releases. */
  public static int hash(byte[] bytes, int from, int to) {
    long hash = (long) to - from;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      hash = mix(hash ^ (long) WORD.get(bytes, at));
    }
    long tail = 0;
    for (; at < to; at++) {
      tail = tail << Byte.SIZE | (bytes[at] & 0xFF);
    }
    return (int) mix(mix(hash ^ tail));
  }

  /** Does what {@link NameTable#find} does. */
  public int find(String name) {
    byte[] wanted = StoredForm.of(name);
    if (wanted == null) {
      return -1;
    }
    int hash = hash(wanted, 0, wanted.length);
    for (long slot = firstSlot(hash); ; slot = after(slot)) {
      long entry = slots.getAtIndex(JAVA_LONG, slot);
      int id = (int) entry - 1;
      if (id < 0 || ((int) (entry >>> Integer.SIZE) == hash && names.compare(id, wanted) == 0)) {
        return id;
      }
    }
  }

  /** Frees the table. A thread that still reads it gets an {@link IllegalStateException}. */
  @Override
  public void close() {
    arena.close();
  }

  private void insert(int hash, int id) {
    long slot = firstSlot(hash);
    while (slots.getAtIndex(JAVA_LONG, slot) != 0) {
      slot = after(slot);
    }
    slots.setAtIndex(JAVA_LONG, slot, (long) hash << Integer.SIZE | (id + 1));
  }

  private long firstSlot(int hash) {
    return (Integer.toUnsignedLong(hash) * capacity) >>> Integer.SIZE;
  }

  private long after(long slot) {
    return slot + 1 == capacity ? 0 : slot + 1;
  }

  private static long mix(long value) {
    long product = value * 0x9E3779B97F4A7C15L;
    return product ^ product >>> Integer.SIZE;
  }
}
