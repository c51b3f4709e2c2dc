package io.joinreach.core.cover;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionWriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes the layout that {@link StoredCover} describes. */
final class CoverWriter {
  private final SectionWriter out;
  private final CoverContent cover;
  private final int[] line;

  CoverWriter(SectionWriter out, CoverContent cover) {
    this.out = out;
    this.cover = cover;
    this.line = cover.line();
  }

  void write() {
    out.ints("line", line);
    out.number("overlapping", cover.isOverlapping() ? 1 : 0);
    int[] sources = writeSources();
    int[] lists = writeLists();
    if (cover.hasLinks()) {
      writeLinks(lists);
    }
    writeKeys(sources, lists);
    if (cover.hasHeights()) {
      out.ints("heights", cover.heights());
    }
    if (cover.nestedCount() > 0) {
      writeHeavyPaths();
    }
  }

  /** Writes the slots of the vertices that have several, and returns every source key. */
  private int[] writeSources() {
    int[] sources = new int[cover.vertexCount()];
    for (int vertex : line) {
      sources[vertex]++;
    }
    int[] lists = new int[Arrays.stream(sources).map(slots -> slots > 1 ? slots + 1 : 0).sum()];
    int next = 0;
    for (int vertex = 0; vertex < sources.length; vertex++) {
      int slots = sources[vertex];
      sources[vertex] = slots > 1 ? StoredCover.sourceOfList(next) : NONE;
      next += slots > 1 ? slots + 1 : 0;
    }
    for (int slot = 0; slot < line.length; slot++) {
      int source = sources[line[slot]];
      if (source == NONE) {
        sources[line[slot]] = slot;
      } else {
        int list = StoredCover.listOfSource(source);
        lists[list]++;
        lists[list + lists[list]] = slot;
      }
    }
    out.ints("sources", lists);
    return sources;
  }

  /** Writes the intervals that do not fit in a key, and returns where each component's are. */
  private int[] writeLists() {
    int[] starts = new int[cover.componentCount()];
    try (SectionOutput lists = out.open("lists")) {
      int next = 0;
      for (int component = 0; component < starts.length; component++) {
        int count = cover.intervalCount(component);
        boolean inline = count == 0 || (count == 1 && !cover.hasHeights());
        starts[component] = inline ? NONE : next;
        if (!inline) {
          next = Math.addExact(next, writeList(lists, component, count));
        }
      }
    }
    return starts;
  }

  /** Writes the links, and gives each component without intervals its record in place of a list. */
  private void writeLinks(int[] lists) {
    try (SectionOutput links = out.open("links")) {
      int[] records = Links.write(links, cover);
      Arrays.setAll(lists, c -> cover.intervalCount(c) == 0 ? records[c] : lists[c]);
    }
  }

  private int writeList(SectionOutput lists, int component, int count) {
    int size = 0;
    for (int i = 0; i < count; i++) {
      size += cover.to(component, i) - cover.from(component, i);
    }
    lists.writeInt(size);
    for (int i = 0; i < count; i++) {
      lists.writeInt(cover.from(component, i));
      lists.writeInt(cover.to(component, i));
    }
    int caps = cover.hasHeights() ? count : 0;
    for (int i = 0; i < caps; i++) {
      lists.writeInt(cover.cap(component, i));
    }
    return 1 + 2 * count + caps;
  }

  private void writeKeys(int[] sources, int[] lists) {
    boolean nested = cover.nestedCount() > 0;
    int bounds = nested && cover.nestedCount() == line.length ? 0 : hasOnlyPrefixes() ? 1 : 2;
    out.number("bounds", bounds);
    try (SectionOutput keys = out.open("keys")) {
      for (int vertex = 0; vertex < sources.length; vertex++) {
        int component = cover.component(vertex);
        keys.writeInt(sources[vertex]);
        long interval = component == NONE ? 0 : intervalKey(component, lists[component]);
        if (bounds == 2) {
          keys.writeLong(interval);
        } else if (bounds == 1) {
          keys.writeInt(Selection.to(interval));
        }
        if (nested) {
          keys.writeInt(component == NONE ? NONE : cover.stab(component));
        }
      }
    }
  }

  private boolean hasOnlyPrefixes() {
    return !cover.hasHeights()
        && IntStream.range(0, cover.componentCount())
            .allMatch(c -> cover.intervalCount(c) == 1 && cover.from(c, 0) == 0);
  }

  private long intervalKey(int component, int list) {
    int count = cover.intervalCount(component);
    if (count == 0) {
      return cover.hasLinks() ? pair(~list, 0) : 0;
    }
    return list == NONE
        ? pair(cover.from(component, 0), cover.to(component, 0))
        : pair(~list, count);
  }

  private static long pair(int low, int high) {
    return Integer.toUnsignedLong(low) | (long) high << Integer.SIZE;
  }

  private void writeHeavyPaths() {
    try (SectionOutput up = out.open("up")) {
      int[] parents = cover.parents();
      int head = 0;
      for (int slot = 0; slot < parents.length; slot++) {
        int parent = parents[slot];
        if (slot == 0 || parent != slot - 1) {
          head = slot;
        }
        up.writeInt(slot == head ? ~(parent + 1) : head);
      }
    }
  }
}
