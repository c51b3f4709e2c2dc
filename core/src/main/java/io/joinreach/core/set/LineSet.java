package io.joinreach.core.set;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import org.jspecify.annotations.Nullable;

/** The vertices in some intervals of a {@link Line}. They are listed by copying from the line. */
public final class LineSet extends WalkedSet {
  private final Line line;
  private boolean closed;

  public LineSet(Line line) {
    super(line.cover(), line.cover().line());
    this.line = line;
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
    closed = true;
    return this;
  }

  /** Where to write intervals, before calling {@link #adopt}. */
  public IntervalList intervals() {
    return intervals;
  }

  /** Becomes its {@link #intervals}, which may be known to be {@linkplain #isClosed closed}. */
  public LineSet adopt(boolean knownClosed) {
    if (line.stored().isRanking() && intervals.count() == 1 && intervals.from(0) == 0) {
      selection.selectPrefix(intervals.to(0));
    } else {
      selection.adopt(intervals);
    }
    closed = knownClosed;
    return this;
  }

  /** Whether the set is known to hold the whole selection of each of its members. */
  public boolean isClosed() {
    return closed;
  }

  /** Whether one test shows that this holds all of another set on the same line. */
  public boolean surelyHolds(LineSet other) {
    int target = other.selection.target();
    return closed
        && target != NONE
        && other.sizeBound() <= sizeBound()
        && selection.contains(target);
  }

  /** Whether the intervals ascend and say all, so that they can be merged with others. */
  public boolean isMergeable() {
    return line.cover().isPlain() && !isSearched();
  }

  /** Whether it took a search of the graph to find the intervals. */
  public boolean isSearched() {
    return selection.target() != NONE && line.cover().isLinked(selection.target());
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
