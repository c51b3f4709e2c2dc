package io.joinreach.indexer.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.BitSet;

/** Checks a cover against the oracle and against every promise of its shape. */
public final class CoverChecks {
  private CoverChecks() {}

  public static void assertExact(Digraph dag, Cover cover) {
    assertThat(cover.vertexCount()).isEqualTo(dag.vertexCount());
    assertHeavyFirstPreorder(cover);
    BitSet pieceStarts = new BitSet();
    for (int piece = 0; piece <= cover.pieceCount(); piece++) {
      pieceStarts.set(cover.pieceStart(piece));
    }
    BitSet[] matched = new BitSet[dag.vertexCount()];
    for (int target : dag.topologicalOrder()) {
      matched[target] = matches(cover, target, pieceStarts);
      if (cover.hasLinks() && cover.intervals().count(target) == 0) {
        matched[target].set(target);
        Adjacency in = dag.in();
        for (int arc = in.start(target); arc < in.end(target); arc++) {
          matched[target].or(matched[in.get(arc)]);
        }
      }
      assertEquals(Oracle.predecessors(dag, target), matched[target], "predecessors of " + target);
    }
  }

  private static BitSet matches(Cover cover, int target, BitSet pieceStarts) {
    BitSet matched = new BitSet();
    for (int slot = cover.stab(target); slot != Cover.NONE; slot = cover.parent(slot)) {
      match(cover, slot, matched);
    }
    Intervals intervals = cover.intervals();
    int previousEnd = cover.nestedCount();
    for (int i = intervals.start(target); i < intervals.end(target); i++) {
      int from = intervals.from(i);
      int to = intervals.to(i);
      assertTrue(previousEnd <= from && from < to, "intervals ascend and are not empty");
      previousEnd = to;
      if (cover.shape() == Cover.Shape.ORDER) {
        assertTrue(pieceStarts.get(from), "an ORDER interval starts its piece");
        assertTrue(pieceStarts.nextSetBit(from + 1) >= to, "and stays inside it");
      }
      BitSet inside = new BitSet();
      for (int slot = from; slot < to; slot++) {
        assertFalse(inside.get(cover.vertexAt(slot)), "no interval holds a vertex twice");
        inside.set(cover.vertexAt(slot));
        if (cover.height(slot) <= intervals.cap(i)) {
          match(cover, slot, matched);
        }
      }
    }
    return matched;
  }

  private static void match(Cover cover, int slot, BitSet matched) {
    int vertex = cover.vertexAt(slot);
    assertTrue(cover.isOverlapping() || !matched.get(vertex), "only an overlapping cover repeats");
    matched.set(vertex);
  }

  private static void assertHeavyFirstPreorder(Cover cover) {
    int[] sizes = new int[cover.nestedCount()];
    for (int slot = sizes.length - 1; slot >= 0; slot--) {
      sizes[slot]++;
      if (cover.parent(slot) != Cover.NONE) {
        assertTrue(cover.parent(slot) < slot, "a parent comes before its children");
        sizes[cover.parent(slot)] += sizes[slot];
      }
    }
    for (int slot = 0; slot < sizes.length; slot++) {
      int parent = cover.parent(slot);
      if (parent != Cover.NONE) {
        assertTrue(slot + sizes[slot] <= parent + sizes[parent], "subtrees are contiguous");
        assertTrue(sizes[slot] <= sizes[parent + 1], "the largest child comes first");
      }
    }
  }
}
