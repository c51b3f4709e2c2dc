package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;
import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import io.joinreach.indexer.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Takes dipaths out of a region one by one, and makes of each a piece from the paper's {@code to}
 * and {@code from} labels: the first place on it that a vertex reaches, and the last that reaches
 * the vertex.
 *
 * <p>A label is left out when the same connection can be made through an earlier dipath. That is
 * safe: of all dipaths that meet any path from a to b, the earliest keeps its labels at both. The
 * bound on the size does not depend on it, so it stops once it has taken a linear amount of work.
 * Only a graph far from planar, whose labels grow long, gets that far.
 */
final class DipathLabels {
  private static final int NO_LABEL = Integer.MIN_VALUE;
  private static final long BASE_COMPARISONS = 10_000_000;
  private static final long COMPARISONS_PER_VERTEX = 128;

  private final Region region;
  private final OrderPieces pieces;
  private final Labels to;
  private final Labels from;
  private final boolean[] taken;
  private int dipathCount;

  /** By dipath, the labels of the vertex that a search starts from; {@link #NO_LABEL} elsewhere. */
  private final int[] labelsAtStart;

  private final IntArrayList found = new IntArrayList();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList sourcesUpTo = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final IntArrayList prefixes = new IntArrayList();

  DipathLabels(Region region, OrderPieces pieces) {
    this.region = region;
    this.pieces = pieces;
    to = new Labels(region.graph().in());
    from = new Labels(region.graph().out());
    taken = new boolean[region.size()];
    labelsAtStart = new int[region.size()];
    Arrays.fill(labelsAtStart, NO_LABEL);
  }

  /** How many labels are held, with those that reach no piece and only serve to prune others. */
  long size() {
    return (long) to.size() + from.size();
  }

  /** Takes out a dipath of vertices that are all still there. */
  void take(int[] dipath) {
    findSources(dipath);
    findTargets(dipath);
    pieces.add(sources, targets, prefixes);
    for (int v : dipath) {
      taken[v] = true;
    }
    dipathCount++;
  }

  private void findSources(int[] dipath) {
    sources.clear();
    sourcesUpTo.clear();
    for (int place = 0; place < dipath.length; place++) {
      spread(dipath[place], -place, to, from);
      for (int i = 0; i < found.size(); i++) {
        if (region.hasSource(found.getInt(i))) {
          sources.add(region.dagVertex(found.getInt(i)));
        }
      }
      sourcesUpTo.add(sources.size());
    }
  }

  private void findTargets(int[] dipath) {
    targets.clear();
    prefixes.clear();
    for (int place = dipath.length - 1; place >= 0; place--) {
      spread(dipath[place], place, from, to);
      for (int i = 0; i < found.size(); i++) {
        if (region.hasTarget(found.getInt(i))) {
          targets.add(region.dagVertex(found.getInt(i)));
          prefixes.add(sourcesUpTo.getInt(place));
        }
      }
    }
  }

  /** Gives a label to the start and to all that newly connect with it, and lists them as found. */
  private void spread(int start, int value, Labels labels, Labels opposite) {
    found.clear();
    found.add(start);
    labels.visit(start, dipathCount);
    labels.add(start, dipathCount, value);
    opposite.copy(start, labelsAtStart);
    for (int i = 0; i < found.size(); i++) {
      int v = found.getInt(i);
      for (int arc = labels.arcs.start(v); arc < labels.arcs.end(v); arc++) {
        int w = labels.arcs.get(arc);
        if (!taken[w] && labels.visit(w, dipathCount) && !labels.connects(w, labelsAtStart)) {
          labels.add(w, dipathCount, value);
          found.add(w);
        }
      }
    }
    opposite.erase(start, labelsAtStart);
  }

  /**
   * One kind of label, as a linked list for each vertex. A {@code from} label's value is its place
   * and a {@code to} label's is minus its place, so two connect when their sum is not negative.
   */
  private static final class Labels {
    private static final int DIPATH = 0;
    private static final int VALUE = 1;
    private static final int OLDER = 2;
    private static final int WIDTH = 3;

    /** The arcs along which these labels spread. */
    final Adjacency arcs;

    private final int[] newest;
    private final int[] visitedFor;
    private int[] cells = IntArrays.EMPTY_ARRAY;
    private int used;
    private long comparisonsLeft;

    Labels(Adjacency arcs) {
      this.arcs = arcs;
      newest = nones(arcs.vertexCount());
      visitedFor = nones(arcs.vertexCount());
      comparisonsLeft = BASE_COMPARISONS + COMPARISONS_PER_VERTEX * arcs.vertexCount();
    }

    int size() {
      return used / WIDTH;
    }

    /** Whether this is the dipath's first visit to the vertex. */
    boolean visit(int v, int dipath) {
      boolean first = visitedFor[v] != dipath;
      visitedFor[v] = dipath;
      return first;
    }

    void add(int v, int dipath, int value) {
      cells = IntArrays.grow(cells, used + WIDTH);
      cells[used + DIPATH] = dipath;
      cells[used + VALUE] = value;
      cells[used + OLDER] = newest[v];
      newest[v] = used;
      used += WIDTH;
    }

    /** Writes a vertex's values by dipath. */
    void copy(int v, int[] values) {
      for (int label = newest[v]; label != NONE; label = cells[label + OLDER]) {
        values[cells[label + DIPATH]] = cells[label + VALUE];
      }
    }

    void erase(int v, int[] values) {
      for (int label = newest[v]; label != NONE; label = cells[label + OLDER]) {
        values[cells[label + DIPATH]] = NO_LABEL;
      }
    }

    /** Whether a vertex is known to connect already with the one that has the opposite labels. */
    boolean connects(int v, int[] oppositeValues) {
      for (int label = newest[v]; label != NONE; label = cells[label + OLDER]) {
        if (comparisonsLeft-- <= 0) {
          return false;
        }
        if ((long) cells[label + VALUE] + oppositeValues[cells[label + DIPATH]] >= 0) {
          return true;
        }
      }
      return false;
    }
  }
}
