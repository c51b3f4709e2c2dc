package io.joinreach.core.operator;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.SlotUnion;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import java.util.Arrays;

/**
 * Finds the extremes of up to some thousand vertices on a regular line. A vertex's selection is
 * larger than that of any which lies strictly beyond it. So, going from the largest down and
 * marking each one's selection, an extreme is a vertex that is not yet marked, or that shares a
 * component with such a one.
 */
final class SizeSweep {
  static final int MAX_MEMBERS = 4096;

  private final Workbench bench;
  private final StoredCover cover;
  private final Selection selection;
  private final GatheredSet extremes;

  /** Each member's size in the high half and slot in the low, which keeps a component together. */
  private long[] members = {};

  SizeSweep(Workbench bench, StoredCover cover) {
    this.bench = bench;
    this.cover = cover;
    selection = new Selection(cover);
    extremes = new GatheredSet(bench.index.vertexCount());
  }

  GatheredSet extremesOf(VertexSet set) {
    extremes.clear();
    int count = weigh(set);
    Arrays.sort(members, 0, count);
    SlotUnion marked = bench.beginUnion(cover);
    marked.mark();
    int latest = NONE;
    for (int i = count - 1; i >= 0; i--) {
      int slot = (int) members[i];
      int vertex = cover.line().get(slot);
      if (!marked.surelyHas(slot)) {
        latest = vertex;
        selection.select(vertex);
        marked.add(selection);
        bench.charge(selection.intervalCount());
      }
      if (cover.isSameComponent(vertex, latest)) {
        extremes.add(vertex);
      }
    }
    return extremes;
  }

  long heapBytes() {
    return extremes.heapBytes() + (long) Long.BYTES * members.length;
  }

  /** Those that the graph lacks lie beyond no other, and are extremes at once. */
  private int weigh(VertexSet set) {
    if (members.length < set.sizeBound()) {
      members = new long[Math.min(2 * set.sizeBound(), MAX_MEMBERS)];
    }
    int count = 0;
    for (set.start(); !set.done(); ) {
      for (int i = 0, read = bench.read(set); i < read; i++) {
        int vertex = bench.chunk[i];
        int slot = cover.source(vertex);
        if (slot == NONE) {
          extremes.add(vertex);
        } else {
          selection.select(vertex);
          members[count++] = (long) selection.size() << Integer.SIZE | slot;
        }
      }
    }
    bench.charge((long) Operator.TERM_STEPS * count);
    return count;
  }
}
