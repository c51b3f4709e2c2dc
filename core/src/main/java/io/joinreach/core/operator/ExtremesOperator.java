package io.joinreach.core.operator;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.Intersection;
import io.joinreach.core.set.Line;
import org.jspecify.annotations.Nullable;

/**
 * {@code first(g, S)} and {@code last(g, S)} in a graph: the members that lie strictly beyond no
 * other. It takes the first of three ways that applies.
 *
 * <ol>
 *   <li>Where the members are intervals on the right line and have few extremes, a {@link Peeling}
 *       finds them without looking at the others. That is the case of lowest common ancestors.
 *   <li>Where they are not many, a {@link SizeSweep} looks at each once.
 *   <li>A search of the arcs finds all that lies strictly beyond a member, in linear time. It needs
 *       no particular cover, and no particular direction to have been built.
 * </ol>
 */
public final class ExtremesOperator extends Operator {
  /** How long to peel members that could be swept. */
  private static final int FEW_ROUNDS = 3;

  private final Operator source;

  /** Null unless the direction is built, and its line regular. */
  private final @Nullable Peeling peeling;

  private final @Nullable SizeSweep sweep;

  /** Finds what lies beyond the members, and starts {@link #strict} wherever it leaves a cycle. */
  private final ArcSearch weak;

  private final ArcSearch strict;
  private final Intersection survivors;
  private boolean searching;

  /** Members that lie {@code beyond} another are dropped. */
  public ExtremesOperator(Workbench bench, int graph, Direction beyond, Operator source) {
    super(bench);
    this.source = source;
    Index index = bench.index;
    Line line = Line.of(index, graph, index.has(beyond) ? beyond : index.directions().getFirst());
    boolean hasLine = line.direction() == beyond && line.isRegular();
    peeling = hasLine ? new Peeling(bench, line) : null;
    sweep = hasLine ? new SizeSweep(bench, line.cover()) : null;
    survivors = new Intersection(index.vertexCount());
    weak = new ArcSearch(bench, line.stored(), beyond);
    ArcSearch strictly = new ArcSearch(bench, line.stored(), beyond);
    weak.observe((tail, head) -> {
      if (!line.cover().isSameComponent(tail, head)) {
        strictly.reached.add(head);
      }
    });
    strict = strictly;
  }

  @Override
  public long heapBytes() {
    return weak.reached.heapBytes()
        + strict.reached.heapBytes()
        + (peeling == null ? 0 : peeling.heapBytes())
        + (sweep == null ? 0 : sweep.heapBytes());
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
      VertexSet found = fromLine(members);
      if (found != null) {
        return found;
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

  private @Nullable VertexSet fromLine(VertexSet members) {
    if (peeling == null || sweep == null) {
      return null;
    }
    boolean few = members.sizeBound() <= Math.min(SizeSweep.MAX_MEMBERS, bench.stride());
    VertexSet peeled = peeling.extremesOf(members, few ? FEW_ROUNDS : Peeling.MAX_ROUNDS);
    return peeled == null && few ? sweep.extremesOf(members) : peeled;
  }
}
