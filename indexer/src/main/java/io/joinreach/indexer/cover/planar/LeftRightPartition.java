package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;
import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;

/**
 * Puts each back edge of a {@link PalmTree} to the left or the right of the tree so that none
 * cross, which is possible exactly when the graph is planar. This is the second phase of the test
 * in {@link Embedding}.
 *
 * <p>The return edges still open form a stack of <em>conflict pairs</em>. A pair is two
 * <em>runs</em> that must lie on opposite sides, and a run is a list of back edges that must lie on
 * one side, linked by {@link #reference} from the highest to the lowest. Pair {@code p} has runs
 * {@code 2p} (left) and {@code 2p + 1} (right).
 */
final class LeftRightPartition implements PalmTree.Visitor {
  /** A pair outside the stack, in which a new one is put together. */
  private static final int MERGED = 0;

  private final PalmTree tree;

  /** An edge lies on the side of its reference (or the right, without one) unless it is flipped. */
  private final int[] reference;

  private final boolean[] flipped;
  private final int[] lowestReturnEdge;
  private final int[] topOnEntry;
  private final int[] low;
  private final int[] high;
  private int top = MERGED;

  private LeftRightPartition(PalmTree tree) {
    this.tree = tree;
    int edges = tree.edgeCount();
    reference = nones(edges);
    flipped = new boolean[edges];
    lowestReturnEdge = new int[edges];
    topOnEntry = new int[edges];
    low = new int[2 * (edges + 1)];
    high = new int[2 * (edges + 1)];
  }

  /** Whether each edge lies on the left; empty if the graph is not planar. */
  static Optional<boolean[]> of(PalmTree tree) {
    tree.sortOutEdges(new boolean[tree.edgeCount()]);
    LeftRightPartition partition = new LeftRightPartition(tree);
    return tree.walk(partition) ? Optional.of(partition.resolveSides()) : Optional.empty();
  }

  @Override
  public void enter(int edge) {
    topOnEntry[edge] = top;
    if (!tree.isTreeEdge(edge)) {
      lowestReturnEdge[edge] = edge;
      top++;
      set(left(top), NONE, NONE);
      set(right(top), edge, edge);
    }
  }

  @Override
  public boolean leave(int edge) {
    int v = tree.tail(edge);
    boolean hasReturnEdge = tree.lowpoint(edge) < tree.height(v);
    if (tree.isTreeEdge(edge)) {
      closeReturnEdgesInto(v);
      if (hasReturnEdge) {
        reference[edge] = highestOpenEdge();
      }
    }
    if (!hasReturnEdge) {
      return true;
    }
    if (edge == tree.firstOut(v)) {
      lowestReturnEdge[tree.parentEdge(v)] = lowestReturnEdge[edge];
      return true;
    }
    set(left(MERGED), NONE, NONE);
    set(right(MERGED), NONE, NONE);
    if (!mergeOwnReturnEdges(edge) || !mergeConflictingReturnEdges(edge)) {
      return false;
    }
    if (!isEmpty(left(MERGED)) || !isEmpty(right(MERGED))) {
      top++;
      set(left(top), low[left(MERGED)], high[left(MERGED)]);
      set(right(top), low[right(MERGED)], high[right(MERGED)]);
    }
    return true;
  }

  /** An edge that has an outer sibling must have all its return edges on one side. */
  private boolean mergeOwnReturnEdges(int edge) {
    int parent = tree.parentEdge(tree.tail(edge));
    for (; top > topOnEntry[edge]; top--) {
      int run = isEmpty(left(top)) ? right(top) : left(top);
      if (!isEmpty(opposite(run))) {
        return false;
      }
      if (tree.lowpoint(low[run]) > tree.lowpoint(parent)) {
        append(right(MERGED), run);
      } else {
        reference[low[run]] = lowestReturnEdge[parent];
      }
    }
    return true;
  }

  /** Return edges of outer siblings that end above the edge's lowpoint must take the other side. */
  private boolean mergeConflictingReturnEdges(int edge) {
    for (; top > MERGED && (conflicts(left(top), edge) || conflicts(right(top), edge)); top--) {
      int run = conflicts(left(top), edge) ? left(top) : right(top);
      if (conflicts(opposite(run), edge)) {
        return false;
      }
      append(right(MERGED), opposite(run));
      append(left(MERGED), run);
    }
    return true;
  }

  private void closeReturnEdgesInto(int v) {
    for (; top > MERGED && lowestHeight(top) == tree.height(v); top--) {
      if (!isEmpty(left(top))) {
        flipped[low[left(top)]] = true;
      }
    }
    if (top > MERGED) {
      trim(left(top), v);
      trim(right(top), v);
    }
  }

  private void trim(int run, int v) {
    while (high[run] != NONE && tree.head(high[run]) == v) {
      high[run] = reference[high[run]];
    }
    if (high[run] == NONE && low[run] != NONE) {
      reference[low[run]] = low[opposite(run)];
      flipped[low[run]] = true;
      low[run] = NONE;
    }
  }

  /** Follows every chain of references to its end, so that a flip comes to mean the left. */
  private boolean[] resolveSides() {
    IntArrayList chain = new IntArrayList();
    for (int first = 0; first < reference.length; first++) {
      for (int edge = first; reference[edge] != NONE; edge = reference[edge]) {
        chain.push(edge);
      }
      while (!chain.isEmpty()) {
        int edge = chain.popInt();
        flipped[edge] ^= flipped[reference[edge]];
        reference[edge] = NONE;
      }
    }
    return flipped;
  }

  private void append(int run, int lowerRun) {
    if (isEmpty(lowerRun)) {
      return;
    }
    if (isEmpty(run)) {
      high[run] = high[lowerRun];
    } else {
      reference[low[run]] = high[lowerRun];
    }
    low[run] = low[lowerRun];
  }

  private int highestOpenEdge() {
    boolean leftIsHigher =
        isEmpty(right(top)) || conflicts(left(top), /* edge= */ high[right(top)]);
    return high[leftIsHigher ? left(top) : right(top)];
  }

  private int lowestHeight(int pair) {
    return Math.min(lowestHeightOfRun(left(pair)), lowestHeightOfRun(right(pair)));
  }

  private int lowestHeightOfRun(int run) {
    return isEmpty(run) ? Integer.MAX_VALUE : tree.lowpoint(low[run]);
  }

  private boolean conflicts(int run, int edge) {
    return !isEmpty(run) && tree.lowpoint(high[run]) > tree.lowpoint(edge);
  }

  private boolean isEmpty(int run) {
    return high[run] == NONE;
  }

  private void set(int run, int lowest, int highest) {
    low[run] = lowest;
    high[run] = highest;
  }

  private static int left(int pair) {
    return 2 * pair;
  }

  private static int right(int pair) {
    return 2 * pair + 1;
  }

  private static int opposite(int run) {
    return run ^ 1;
  }
}
