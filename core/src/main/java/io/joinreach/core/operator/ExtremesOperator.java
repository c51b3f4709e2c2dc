package io.joinreach.core.operator;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.Intersection;
import io.joinreach.core.set.Line;
import io.joinreach.core.set.LineSet;
import org.jspecify.annotations.Nullable;

/**
 * {@code first(g, S)} and {@code last(g, S)} in a graph: the members that lie strictly beyond no
 * other. It takes the first of three ways that applies.
 *
 * <ol>
 *   <li>Where the members are intervals on the right line and have few extremes, a {@link Peeling}
 *       finds them without looking at the others. That is the case of lowest common ancestors.
 *   <li>A few members are compared by pair checks.
 *   <li>A search of the arcs finds all that lies strictly beyond a member, in linear time.
 * </ol>
 */
public final class ExtremesOperator extends Operator {
  private static final int MAX_COMPARED = 64;

  private final int graph;
  private final Direction beyond;
  private final Operator source;
  private final boolean checksSlowly;
  private final GatheredSet kept;
  private final Intersection survivors;

  /** Finds what lies beyond the members, and starts {@link #strict} wherever it leaves a cycle. */
  private final ArcSearch weak;

  private final ArcSearch strict;
  private @Nullable Peeling peeling;
  private boolean searching;

  /** Members that lie {@code beyond} another are dropped. */
  public ExtremesOperator(Workbench bench, int graph, Direction beyond, Operator source) {
    super(bench);
    this.graph = graph;
    this.beyond = beyond;
    this.source = source;
    Index index = bench.index;
    checksSlowly = index.checksSlowly(graph);
    kept = new GatheredSet(index.vertexCount());
    survivors = new Intersection(index.vertexCount());
    Line anyLine =
        Line.of(index, graph, index.has(beyond) ? beyond : index.directions().getFirst());
    weak = new ArcSearch(bench, anyLine.stored(), beyond);
    ArcSearch strictly = new ArcSearch(bench, anyLine.stored(), beyond);
    weak.observe(
        (tail, head) -> {
          if (!anyLine.cover().isSameComponent(tail, head)) {
            strictly.reached.add(head);
          }
        });
    strict = strictly;
  }

  @Override
  public long heapBytes() {
    return kept.heapBytes()
        + weak.reached.heapBytes()
        + strict.reached.heapBytes()
        + (peeling == null ? 0 : peeling.heapBytes());
  }

  @Override
  void begin() {
    searching = false;
  }

  @Override
  @Nullable VertexSet advance() {
    VertexSet members = source.evaluate();
    if (members == null || members.sizeBound() <= 1) {
      return members;
    }
    if (!searching) {
      VertexSet peeled = peel(members);
      if (peeled != null) {
        return peeled;
      }
      if (!checksSlowly && members.sizeBound() <= MAX_COMPARED) {
        return compare(bench.readAll(members));
      }
      searching = true;
      members.start();
      weak.reset(ArcSearch.ANY_DEPTH);
      strict.reset(ArcSearch.ANY_DEPTH);
    }
    if (bench.gather(members, weak.reached) && weak.advance() && strict.advance()) {
      return survivors.clear().require(members).exclude(strict.reached).simplest();
    }
    return null;
  }

  private @Nullable VertexSet peel(VertexSet members) {
    if (!(members instanceof LineSet set)
        || set.line().graph() != graph
        || set.line().direction() != beyond
        || !set.line().isRegular()) {
      return null;
    }
    if (peeling == null) {
      peeling = new Peeling(bench, set.line());
    }
    return peeling.extremesOf(set);
  }

  private VertexSet compare(int count) {
    int[] members = bench.chunk;
    kept.clear();
    for (int i = 0; i < count; i++) {
      boolean extreme = true;
      for (int j = 0; j < count && extreme; j++) {
        extreme =
            !bench.lies(graph, members[i], beyond, members[j])
                || bench.lies(graph, members[j], beyond, members[i]);
      }
      if (extreme) {
        kept.add(members[i]);
      }
    }
    return kept;
  }
}
