package io.joinreach.indexer.cover.planar;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.Intervals;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Collects the pieces of an ORDER cover. Past its budget it goes on counting but keeps nothing. */
final class OrderPieces {
  private final long maxEntries;
  private final IntArrayList line = new IntArrayList();
  private final IntArrayList pieceStarts = new IntArrayList();
  private final Intervals.Builder intervals;
  private long entries;

  OrderPieces(int vertexCount, long maxEntries) {
    this.maxEntries = maxEntries;
    intervals = new Intervals.Builder(vertexCount);
  }

  /**
   * Adds a piece in which target {@code i} matches the first {@code prefixes[i]} sources, less the
   * targets that match nothing and the sources that nothing matches.
   */
  void add(IntArrayList sources, IntArrayList targets, IntArrayList prefixes) {
    int slots = 0;
    for (int i = 0; i < prefixes.size(); i++) {
      slots = Math.max(slots, prefixes.getInt(i));
      entries += Math.min(1, prefixes.getInt(i));
    }
    entries += slots;
    if (slots == 0 || !fits()) {
      return;
    }
    int start = line.size();
    pieceStarts.add(start);
    line.addElements(start, sources.elements(), 0, slots);
    for (int i = 0; i < targets.size(); i++) {
      if (prefixes.getInt(i) > 0) {
        intervals.add(targets.getInt(i), start, start + prefixes.getInt(i));
      }
    }
  }

  long entries() {
    return entries;
  }

  boolean fits() {
    return entries <= maxEntries;
  }

  Cover build() {
    return Cover.order(
        line.toIntArray(), pieceStarts.toIntArray(), intervals.build(), /* overlapping= */ true);
  }
}
