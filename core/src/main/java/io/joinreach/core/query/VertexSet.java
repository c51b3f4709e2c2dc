package io.joinreach.core.query;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.join.Listing;
import org.jspecify.annotations.Nullable;

/**
 * Vertices that can be listed, and that others can be tested against. Testing does not disturb a
 * listing in progress. For one thread, and reused.
 */
public interface VertexSet extends Listing {
  /** The most that {@link #save} writes: a listing's position, and the way down to that listing. */
  int MAX_NESTED_POSITION_BYTES = 256;

  /** At least as many as there are members, and about what listing them costs. */
  int sizeBound();

  /** How many members there are, or -1 if that is best found by listing. */
  long countQuickly();

  /** Begins to list. The order depends on the question alone. */
  void start();

  /** Keeps, in order, the members among {@code count} vertices, and counts them. */
  int retain(int[] vertices, int offset, int count);

  /** As {@link #retain}, for vertices known to lie in up to two results of {@link #within}. */
  default int retainGiven(
      int[] vertices, int offset, int count, @Nullable Selection one, @Nullable Selection other) {
    return retain(vertices, offset, count);
  }

  /** Intervals on this cover's line that hold every member, if any are at hand. */
  default @Nullable Selection within(StoredCover cover) {
    return null;
  }
}
