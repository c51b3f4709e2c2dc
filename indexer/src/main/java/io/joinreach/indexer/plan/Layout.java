package io.joinreach.indexer.plan;

import io.joinreach.core.cover.CoverContent;
import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.Intervals;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cover of components, spread out to their vertices. Each slot of the cover becomes a run with
 * one slot for each member, so that kernels never meet ties. In a nested piece the run is a chain.
 */
final class Layout implements CoverContent {
  private final CondensedGraph graph;
  private final Digraph dag;
  private final String graphClass;
  private final Method method;
  private final Cover cover;
  private final Condensation condensation;
  private final Intervals intervals;

  /** Where the run of each of the cover's slots begins. */
  private final int[] runStarts;

  private final int[] line;
  private @Nullable Adjacency slots;

  Layout(CondensedGraph graph, Digraph dag, String graphClass, Method method, Cover cover) {
    this.graph = graph;
    this.dag = dag;
    this.graphClass = graphClass;
    this.method = method;
    this.cover = cover;
    condensation = graph.condensation();
    intervals = cover.intervals();
    Adjacency members = condensation.members();
    runStarts = new int[cover.slotCount() + 1];
    for (int run = 0; run < cover.slotCount(); run++) {
      runStarts[run + 1] = Math.addExact(runStarts[run], members.degree(cover.vertexAt(run)));
    }
    line = new int[runStarts[cover.slotCount()]];
    for (int run = 0; run < cover.slotCount(); run++) {
      int first = members.start(cover.vertexAt(run));
      for (int slot = runStarts[run]; slot < runStarts[run + 1]; slot++) {
        line[slot] = members.get(first + slot - runStarts[run]);
      }
    }
  }

  CondensedGraph graph() {
    return graph;
  }

  String graphClass() {
    return graphClass;
  }

  Method method() {
    return method;
  }

  Cover cover() {
    return cover;
  }

  /** The slots of each vertex, ascending. */
  Adjacency slots() {
    if (slots == null) {
      slots = Adjacency.positionsOf(line, vertexCount());
    }
    return slots;
  }

  /** Whether each vertex has one slot, which matches whenever an interval holds it. */
  boolean isPlain() {
    return line.length == condensation.members().size() && !hasHeights();
  }

  /** Whether this is one ORDER piece, as a ranking is. */
  boolean isTotalOrder() {
    return cover.shape() == Cover.Shape.ORDER && cover.pieceCount() <= 1;
  }

  /** The first slot of each ORDER piece or, in a nested piece, of each heavy path. */
  int[] pieceStarts() {
    if (cover.shape() == Cover.Shape.ORDER) {
      int[] starts = new int[cover.pieceCount()];
      Arrays.setAll(starts, piece -> runStarts[cover.pieceStart(piece)]);
      return starts;
    }
    int[] parents = parents();
    return IntStream.range(0, parents.length)
        .filter(slot -> slot == 0 || parents[slot] != slot - 1)
        .toArray();
  }

  /** For each slot of a forest in preorder, nested or not, the first slot after its subtree. */
  int[] subtreeEnds() {
    if (nestedCount() == 0) {
      int[] ends = new int[line.length];
      Arrays.setAll(ends, slot -> to(component(line[slot]), 0));
      return ends;
    }
    int[] parents = parents();
    int[] ends = new int[parents.length];
    for (int slot = ends.length - 1; slot >= 0; slot--) {
      ends[slot] = Math.max(ends[slot], slot + 1);
      if (parents[slot] != Cover.NONE) {
        ends[parents[slot]] = Math.max(ends[parents[slot]], ends[slot]);
      }
    }
    return ends;
  }

  /** How many keys each vertex has as a target. */
  int[] keyCounts() {
    int[] heavyPaths = new int[cover.nestedCount()];
    for (int run = 0; run < heavyPaths.length; run++) {
      int parent = cover.parent(run);
      boolean apart = method == Method.HEAVY_PATH && parent != run - 1;
      heavyPaths[run] = parent == Cover.NONE ? 1 : heavyPaths[parent] + (apart ? 1 : 0);
    }
    int[] counts = new int[vertexCount()];
    for (int vertex = 0; vertex < counts.length; vertex++) {
      int component = component(vertex);
      if (component != Condensation.ABSENT) {
        int stab = cover.stab(component);
        counts[vertex] = intervalCount(component) + (stab == Cover.NONE ? 0 : heavyPaths[stab]);
      }
    }
    return counts;
  }

  /** Marks the vertices that this graph gives no predecessor but themselves. */
  void markAlone(BitSet alone) {
    for (int vertex = 0; vertex < vertexCount(); vertex++) {
      int component = component(vertex);
      if (component == Condensation.ABSENT
          || (dag.in().degree(component) == 0 && condensation.members().degree(component) == 1)) {
        alone.set(vertex);
      }
    }
  }

  @Override
  public int vertexCount() {
    return condensation.vertexCount();
  }

  @Override
  public int[] line() {
    return line;
  }

  @Override
  public int component(int vertex) {
    return condensation.component(vertex);
  }

  @Override
  public int componentCount() {
    return cover.vertexCount();
  }

  @Override
  public int intervalCount(int component) {
    return intervals.count(component);
  }

  @Override
  public int from(int component, int interval) {
    return runStarts[intervals.from(intervals.start(component) + interval)];
  }

  @Override
  public int to(int component, int interval) {
    return runStarts[intervals.to(intervals.start(component) + interval)];
  }

  @Override
  public boolean isOverlapping() {
    return cover.isOverlapping();
  }

  @Override
  public boolean hasHeights() {
    return cover.shape() == Cover.Shape.DOMINANCE;
  }

  @Override
  public int[] heights() {
    int[] heights = new int[line.length];
    for (int run = 0; run < cover.slotCount(); run++) {
      Arrays.fill(heights, runStarts[run], runStarts[run + 1], cover.height(run));
    }
    return heights;
  }

  @Override
  public int cap(int component, int interval) {
    return intervals.cap(intervals.start(component) + interval);
  }

  @Override
  public int nestedCount() {
    return runStarts[cover.nestedCount()];
  }

  @Override
  public int[] parents() {
    int[] parents = new int[nestedCount()];
    Arrays.setAll(parents, slot -> slot - 1);
    for (int run = 0; run < cover.nestedCount(); run++) {
      parents[runStarts[run]] = lastOfRun(cover.parent(run));
    }
    return parents;
  }

  @Override
  public int stab(int component) {
    return lastOfRun(cover.stab(component));
  }

  @Override
  public boolean hasLinks() {
    return cover.hasLinks();
  }

  @Override
  public int lastSlot(int component) {
    Adjacency members = condensation.members();
    return slots().get(slots().start(members.get(members.end(component) - 1)));
  }

  @Override
  public int[] inNeighbours(int component) {
    return Arrays.copyOfRange(
        dag.in().values(), dag.in().start(component), dag.in().end(component));
  }

  private int lastOfRun(int run) {
    return run == Cover.NONE ? Cover.NONE : runStarts[run + 1] - 1;
  }
}
