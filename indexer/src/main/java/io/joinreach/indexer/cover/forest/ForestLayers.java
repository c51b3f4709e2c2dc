package io.joinreach.indexer.cover.forest;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Thorup's layers of an unoriented forest (sections 1.1 and 3.4), as two rooted forests.
 *
 * <p>Root each tree anywhere. A vertex is in an <em>odd</em> layer if its arc points to its parent,
 * and in an <em>even</em> one if it points away. So the odd layers are in-trees and the even ones
 * out-trees, and each hangs from an <em>anchor</em> of the other kind. An odd vertex is reached
 * only from its own subtree. An even vertex is reached from its ancestors in its layer, from the
 * odd trees anchored at those, and from the subtree of its own anchor.
 */
final class ForestLayers {
  static final int NO_ANCHOR = -1;

  /** The odd layers. */
  final int[] inParents;

  /** The even layers, with each odd vertex chained in directly above its anchor. */
  final int[] outParents;

  final BitSet odd = new BitSet();
  private final int[] anchors;

  ForestLayers(Digraph forest) {
    int n = forest.vertexCount();
    inParents = new int[n];
    outParents = new int[n];
    anchors = new int[n];
    Arrays.fill(inParents, Preorder.OUTSIDE);
    Arrays.fill(outParents, Preorder.OUTSIDE);

    // A root's own layer has no anchor, and so costs one slot a vertex. Make it the larger kind.
    boolean oddRoots = ForestClass.leansInwards(forest);
    Adjacency noneAtRoot = oddRoots ? forest.out() : forest.in();
    BitSet seen = new BitSet(n);
    int[] queue = new int[n];
    for (int root = 0; root < n; root++) {
      if (noneAtRoot.degree(root) == 0 && !seen.get(root)) {
        seen.set(root);
        place(root, oddRoots, Preorder.ROOT, NO_ANCHOR);
        queue[0] = root;
        for (int next = 0, end = 1; next < end; next++) {
          end = addChildren(queue[next], forest.in(), true, seen, queue, end);
          end = addChildren(queue[next], forest.out(), false, seen, queue, end);
        }
      }
    }
  }

  /** The vertex whose subtree in an odd layer reaches this one, or {@link #NO_ANCHOR}. */
  int oddRoot(int vertex) {
    return odd.get(vertex) ? vertex : anchors[vertex];
  }

  private int addChildren(
      int parent, Adjacency arcs, boolean oddChildren, BitSet seen, int[] queue, int end) {
    boolean sameLayer = odd.get(parent) == oddChildren;
    for (int arc = arcs.start(parent); arc < arcs.end(parent); arc++) {
      int child = arcs.get(arc);
      if (!seen.get(child)) {
        seen.set(child);
        queue[end++] = child;
        place(
            child,
            oddChildren,
            sameLayer ? parent : Preorder.ROOT,
            sameLayer ? anchors[parent] : parent);
      }
    }
    return end;
  }

  private void place(int vertex, boolean isOdd, int parentInLayer, int anchor) {
    anchors[vertex] = anchor;
    if (!isOdd) {
      outParents[vertex] = parentInLayer;
      return;
    }
    odd.set(vertex);
    inParents[vertex] = parentInLayer;
    if (anchor != NO_ANCHOR) {
      outParents[vertex] = outParents[anchor];
      outParents[anchor] = vertex;
    }
  }
}
