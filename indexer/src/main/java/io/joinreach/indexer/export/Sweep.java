package io.joinreach.indexer.export;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Connects the points of a piece with the intervals that hold them, using a linear number of arcs.
 *
 * <p>Laminar intervals form a forest, and each distinct interval gets a Steiner vertex. Its
 * <em>inner</em> neighbours are the points and Steiner vertices directly inside it. Its
 * <em>outer</em> neighbours are the groups that own the interval, and the Steiner vertex around it.
 * Arcs lead outwards when the points are sources, and inwards when they are targets. For prefixes
 * this is the dipath of Steiner vertices in section 3.1, and for subtrees the forest in 3.2.
 *
 * <p>Three things are left out on the way:
 *
 * <ul>
 *   <li>A Steiner vertex that a group both reaches and is reached by. The group takes its place,
 *       which also keeps the result acyclic.
 *   <li>A Steiner vertex whose neighbours can be linked directly at no greater size.
 *   <li>A source that precedes a fellow source in the join, and likewise a target that follows a
 *       fellow target. The two shorter steps through the fellow are connected, by induction on the
 *       distance between group numbers.
 * </ul>
 */
final class Sweep {
  /** The join, as a strict order on groups. */
  interface Order {
    boolean precedes(int source, int target);
  }

  private static final int NONE = -1;

  private final JoinGraph.Builder graph;
  private final Order order;

  /** For each group, how many of its intervals are open. */
  private final int[] openIntervals;

  /** For each open node, outermost first: its first interval, its end, and its start in inner. */
  private final IntArrayList nodes = new IntArrayList();

  private final IntArrayList inner = new IntArrayList();
  private final IntArrayList outer = new IntArrayList();
  private boolean outwards;

  Sweep(JoinGraph.Builder graph, Order order) {
    this.graph = graph;
    this.order = order;
    this.openIntervals = new int[graph.groupCount()];
  }

  /** Adds the arcs for a laminar piece. */
  void connect(Piece piece, boolean sourcesArePoints) {
    outwards = sourcesArePoints;
    int interval = 0;
    for (int rank = 0; rank < piece.rankCount(); rank++) {
      while (interval < piece.intervalCount() && piece.low(interval) == rank) {
        interval = open(piece, interval);
      }
      for (int i = piece.firstPoint(rank); i < piece.firstPoint(rank + 1); i++) {
        inner.add(piece.point(i));
      }
      while (!nodes.isEmpty() && piece.high(nodes.peekInt(2)) == rank + 1) {
        close(piece);
      }
    }
  }

  /** Opens one node for an interval and all equal to it, and returns the interval after them. */
  private int open(Piece piece, int first) {
    int end = first;
    while (end < piece.intervalCount()
        && piece.low(end) == piece.low(first)
        && piece.high(end) == piece.high(first)) {
      openIntervals[piece.owner(end++)]++;
    }
    nodes.push(first);
    nodes.push(end);
    nodes.push(inner.size());
    return end;
  }

  /** Links the innermost node's neighbours, and leaves in inner what stands for it from now on. */
  private void close(Piece piece) {
    int innerStart = nodes.popInt();
    int end = nodes.popInt();
    int first = nodes.popInt();
    int hub = takeGroupOnBothSides(innerStart);
    outer.clear();
    for (int interval = first; interval < end; interval++) {
      int owner = piece.owner(interval);
      openIntervals[owner]--;
      if (owner != hub) {
        outer.add(owner);
      }
    }
    thin(inner, innerStart, outwards);
    thin(outer, 0, !outwards);

    long innerDegree = (long) inner.size() - innerStart;
    long outerDegree = outer.size() + (nodes.isEmpty() ? 0L : 1L);
    if (hub == NONE && innerDegree * outerDegree > innerDegree + outerDegree + 1) {
      hub = graph.addSteinerVertex();
    }
    if (hub != NONE) {
      while (inner.size() > innerStart) {
        link(inner.popInt(), hub);
      }
      inner.add(hub);
    }
    for (int i = innerStart; i < inner.size(); i++) {
      for (int j = 0; j < outer.size(); j++) {
        link(inner.getInt(i), outer.getInt(j));
      }
    }
    if (nodes.isEmpty()) {
      inner.clear();
    }
  }

  /** There is at most one: two would reach each other, and be one group. */
  private int takeGroupOnBothSides(int innerStart) {
    int found = NONE;
    int kept = innerStart;
    for (int i = innerStart; i < inner.size(); i++) {
      int vertex = inner.getInt(i);
      if (isGroup(vertex) && openIntervals[vertex] > 0) {
        found = vertex;
      } else {
        inner.set(kept++, vertex);
      }
    }
    inner.size(kept);
    return found;
  }

  /** Drops from the tail of a list the groups that a fellow stands for, in O(1) checks each. */
  private void thin(IntArrayList list, int start, boolean sources) {
    if (list.size() - start < 2) {
      return;
    }
    int[] vertices = list.elements();
    IntArrays.unstableSort(vertices, start, list.size());
    if (!sources) {
      IntArrays.reverse(vertices, start, list.size());
    }
    int kept = start;
    for (int i = start; i < list.size(); i++) {
      int fellow = vertices[i];
      while (kept > start && standsFor(fellow, vertices[kept - 1], sources)) {
        kept--;
      }
      vertices[kept++] = fellow;
    }
    list.size(kept);
  }

  private boolean standsFor(int fellow, int vertex, boolean sources) {
    return isGroup(fellow)
        && isGroup(vertex)
        && (sources ? order.precedes(vertex, fellow) : order.precedes(fellow, vertex));
  }

  private boolean isGroup(int vertex) {
    return vertex < openIntervals.length;
  }

  private void link(int innerVertex, int outerVertex) {
    if (outwards) {
      graph.addArc(innerVertex, outerVertex);
    } else {
      graph.addArc(outerVertex, innerVertex);
    }
  }
}
