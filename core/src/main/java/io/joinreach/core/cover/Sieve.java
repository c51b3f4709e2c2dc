package io.joinreach.core.cover;

/**
 * Tests many vertices against a few intervals of a cover that gives each vertex one slot. It first
 * fetches a batch of slots, whose cache misses then overlap, and tests them together. For one
 * thread, and reused.
 */
final class Sieve {
  /** Each slot is tested against every interval, so more than these call for a bit set. */
  static final int MAX_INTERVALS = 16;

  private static final int BATCH = 256;

  private final int[] bounds = new int[2 * MAX_INTERVALS];
  private final int[] slots = new int[BATCH];

  /** Does {@link Selection#retain} for a selection that has from one to the most intervals. */
  int retain(Selection selection, int[] vertices, int offset, int count) {
    StoredCover cover = selection.cover();
    int intervals = selection.copyIntervals(selection.first(), bounds);
    int kept = offset;
    for (int from = offset; from < offset + count; from += BATCH) {
      int length = Math.min(BATCH, offset + count - from);
      for (int i = 0; i < length; i++) {
        slots[i] = cover.source(vertices[from + i]);
      }
      kept = cover.scan().keepInside(bounds, intervals, slots, length, vertices, from, kept);
    }
    return kept - offset;
  }
}
