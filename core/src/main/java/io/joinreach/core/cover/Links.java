package io.joinreach.core.cover;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;

/**
 * The linear-space fallback of a tree cover: a target whose intervals would be too many keeps links
 * to its in-neighbours instead.
 *
 * <p>The line is a topological order, so every link leads to a lower slot, and one downward sweep
 * over a bit set finds all predecessors in O(n + m) time. Unlike a breadth-first search it reads
 * the links in the order they are stored.
 *
 * <pre>
 * starts   int32[slots + 1]  where each slot's entries begin
 * entries  int32[]           the slots that it links to; or the single entry ~from, when its
 *                            predecessors are exactly the slots from there up to itself
 * </pre>
 *
 * Within a component, each slot links to the one before, and the first to the in-neighbours.
 */
final class Links {
  private final Ints starts;
  private final Ints entries;

  Links(SectionReader in) {
    starts = in.ints("starts");
    entries = in.ints("entries");
  }

  static void write(SectionWriter out, CoverContent cover) {
    int[] line = cover.line();
    int[] starts = new int[line.length + 1];
    try (SectionOutput entries = out.open("entries")) {
      for (int slot = 0; slot < line.length; slot++) {
        int component = cover.component(line[slot]);
        int[] links;
        if (cover.intervalCount(component) == 1) {
          links = new int[] {~cover.from(component, 0)};
        } else if (slot > 0 && cover.component(line[slot - 1]) == component) {
          links = new int[] {slot - 1};
        } else {
          links = cover.links(component);
        }
        for (int link : links) {
          entries.writeInt(link);
        }
        starts[slot + 1] = starts[slot] + links.length;
      }
    }
    out.ints("starts", starts);
  }

  /** Adds the predecessors of the component that ends at {@code top}. Returns the steps taken. */
  long expand(int top, SlotSet reached) {
    long[] words = reached.words;
    long steps = 0;
    int lowest = top;
    words[top >>> 6] |= 1L << top;
    for (int word = top >>> 6; word >= lowest >>> 6; word--) {
      long unvisited = -1L;
      for (long bits = words[word]; bits != 0; bits = words[word] & unvisited) {
        int slot = word << 6 | (Long.SIZE - 1 - Long.numberOfLeadingZeros(bits));
        long range = starts.getPair(slot);
        int first = (int) range;
        int end = (int) (range >>> Integer.SIZE);
        steps += 1 + end - first;
        for (int i = first; i < end; i++) {
          int link = entries.get(i);
          if (link >= 0) {
            words[link >>> 6] |= 1L << link;
            lowest = Math.min(lowest, link);
          } else {
            // Nothing in a closed run links out of it, so the sweep goes on below.
            reached.add(~link, slot);
            slot = ~link;
            word = slot >>> 6;
            lowest = Math.min(lowest, slot);
          }
        }
        unvisited = (1L << slot) - 1;
      }
    }
    reached.spans(lowest, top + 1);
    return steps;
  }
}
