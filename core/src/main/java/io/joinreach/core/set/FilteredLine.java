package io.joinreach.core.set;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import org.jspecify.annotations.Nullable;

/** The holders of one value among some intervals. They are copied from a {@link HolderLine}. */
public final class FilteredLine extends WalkedSet {
  private final HolderLine holderLine;
  private final HolderSet holders;
  private LineSet unfiltered;

  /** The holders and the set must be those of the line's key. */
  public FilteredLine(HolderLine holderLine, HolderSet holders, LineSet unfiltered) {
    super(unfiltered.line().cover(), holderLine.vertices);
    this.holderLine = holderLine;
    this.holders = holders;
    this.unfiltered = unfiltered;
  }

  /** Whether {@link #filter} gives what a set has in common with these holders, as they now are. */
  public boolean serves(LineSet set, HolderSet others) {
    return set.line().cover() == selection.cover()
        && others == holders
        && others.onlyCode() == holderLine.code;
  }

  public FilteredLine filter(LineSet set) {
    unfiltered = set;
    intervals.copy(set.selection());
    intervals.project(holderLine);
    selection.adopt(intervals);
    return this;
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    return holders.retain(vertices, offset, unfiltered.retain(vertices, offset, count));
  }

  @Override
  public int retainGiven(
      int[] vertices, int offset, int count, @Nullable Selection one, @Nullable Selection other) {
    return holders.retain(
        vertices, offset, unfiltered.retainGiven(vertices, offset, count, one, other));
  }

  @Override
  public @Nullable Selection within(StoredCover cover) {
    return unfiltered.within(cover);
  }
}
