package io.joinreach.core.query;

import java.lang.foreign.Arena;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the file does not hold, and is worked out from it when a question first needs it. That lies
 * outside the heap, and goes when the index is closed. Safe to share between threads.
 */
public final class Derived {
  /** The layout of the numbers that {@link Ints} reads. */
  public static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT.withOrder(ByteOrder.LITTLE_ENDIAN);

  private final Map<Object, Object> made = new ConcurrentHashMap<>();
  private @Nullable Arena arena;

  Derived() {}

  public boolean has(Object key) {
    return made.containsKey(key);
  }

  /** What a key stands for. If that is not yet made, one thread makes it, and the others wait. */
  public <T> T get(Object key, Class<T> type, Function<SegmentAllocator, T> maker) {
    Object found = made.get(key);
    return type.cast(found != null ? found : make(key, maker));
  }

  synchronized void close() {
    if (arena != null) {
      arena.close();
      arena = null;
    }
  }

  @SuppressWarnings("MustBeClosedChecker") // The arena lives until close().
  private synchronized Object make(Object key, Function<SegmentAllocator, ?> maker) {
    Arena memory = arena == null ? Arena.ofShared() : arena;
    arena = memory;
    return made.computeIfAbsent(key, _ -> maker.apply(memory));
  }
}
