package io.joinreach.core.cover;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.file.SectionOutput;

/**
 * The linear-space fallback of a tree cover: a target whose intervals would be too many keeps links
 * to its in-neighbours instead, which a {@link LinkSearch} follows.
 *
 * <pre>
 * links  int32[]  for each component, in the order of the line, a record of:
 *   from, to        a run of slots that ends with its own; the whole of its predecessors if it
 *                   has no links
 *   count           how many links it has
 *   slot, record    for each: the in-neighbour's last slot, and where its record is; or -1 if that
 *                   slot is its only predecessor
 * </pre>
 *
 * A link carries all that a search needs to know, so following one costs at most one cache miss.
 */
final class Links {
  static final int HEADER_INTS = 3;

  private Links() {}

  /** Writes the records, and returns where each component's is. */
  static int[] write(SectionOutput out, CoverContent cover) {
    int[] line = cover.line();
    int[] records = new int[cover.componentCount()];
    int next = 0;
    for (int slot = 0; slot < line.length; slot++) {
      int component = cover.component(line[slot]);
      int end = cover.lastSlot(component) + 1;
      boolean closed = cover.intervalCount(component) == 1;
      int from = closed ? cover.from(component, 0) : slot;
      slot = end - 1;
      if (closed && from == slot) {
        records[component] = NONE;
        continue;
      }
      int[] neighbours = closed ? new int[0] : cover.inNeighbours(component);
      out.writeInt(from);
      out.writeInt(end);
      out.writeInt(neighbours.length);
      for (int neighbour : neighbours) {
        // The line is a topological order, so this record has been written.
        out.writeInt(cover.lastSlot(neighbour));
        out.writeInt(records[neighbour]);
      }
      records[component] = next;
      next = Math.addExact(next, HEADER_INTS + 2 * neighbours.length);
    }
    return records;
  }
}
