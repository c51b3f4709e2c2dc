package io.joinreach.core.set;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.join.Walk;
import io.joinreach.core.query.VertexSet;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The vertices in some intervals of a {@link Line}. They are listed by copying from the line. */
public final class LineSet implements VertexSet {
  /** What the buffers of a selection and its walk take. */
  private static final int FIXED_BYTES = 2560;

  private final Line line;
  private final Selection selection;
  private final Walk walk;
  private final IntervalList intervals = new IntervalList();

  public LineSet(Line line) {
    this.line = line;
    selection = new Selection(line.cover());
    walk = new Walk(selection);
  }

  public Line line() {
    return line;
  }

  public Selection selection() {
    return selection;
  }

  /** Becomes the predecessors or successors of a vertex that the graph has. */
  public LineSet select(int target) {
    selection.select(target);
    return this;
  }

  /** Where to write intervals, before calling {@link #adopt}. */
  public IntervalList intervals() {
    return intervals;
  }

  /** Becomes its {@link #intervals}. */
  public LineSet adopt() {
    if (line.stored().isRanking() && intervals.count() == 1 && intervals.from(0) == 0) {
      selection.selectPrefix(intervals.to(0));
    } else {
      selection.adopt(intervals);
    }
    return this;
  }

  /** Whether the intervals ascend and say all, so that they can be merged with others. */
  public boolean isMergeable() {
    return line.cover().isPlain() && !isSearched();
  }

  /** Whether it took a search of the graph to find the intervals. */
  public boolean isSearched() {
    return selection.target() != NONE && line.cover().isLinked(selection.target());
  }

  public long heapBytes() {
    return FIXED_BYTES + selection.heapBytes() + intervals.heapBytes();
  }

  @Override
  public int sizeBound() {
    return selection.size();
  }

  @Override
  public long countQuickly() {
    return selection.needsSifting() ? -1 : selection.size();
  }

  @Override
  public void start() {
    walk.start();
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    return walk.fill(out, offset, limit);
  }

  @Override
  public boolean done() {
    return walk.done();
  }

  @Override
  public void save(ByteBuffer out) {
    walk.save(out);
  }

  @Override
  public void restore(ByteBuffer in) {
    walk.restore(in);
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    return selection.retain(vertices, offset, count);
  }

  @Override
  public int retainGiven(
      int[] vertices, int offset, int count, @Nullable Selection one, @Nullable Selection other) {
    return one == selection || other == selection ? count : retain(vertices, offset, count);
  }

  @Override
  public @Nullable Selection within(StoredCover cover) {
    return cover == line.cover() ? selection : null;
  }
}
