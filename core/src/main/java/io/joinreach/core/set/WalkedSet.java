package io.joinreach.core.set;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.Ints;
import io.joinreach.core.join.Walk;
import io.joinreach.core.query.VertexSet;
import java.nio.ByteBuffer;

/** A set that is listed by a {@link Walk} along intervals, and whose size is theirs. */
abstract class WalkedSet implements VertexSet {
  /** What the buffers of a selection and its walk take. */
  private static final int FIXED_BYTES = 2560;

  final Selection selection;
  final IntervalList intervals = new IntervalList();
  private final Walk walk;

  /** The intervals are of the positions in {@code vertices}. */
  WalkedSet(StoredCover cover, Ints vertices) {
    selection = new Selection(cover);
    walk = new Walk(selection, vertices);
  }

  /** Counts a filter's bit set ahead, since one call may make those of thousands of terms. */
  public final long heapBytes() {
    return FIXED_BYTES + selection.heapBytes() + selection.bytesToCome() + intervals.heapBytes();
  }

  @Override
  public final int sizeBound() {
    return selection.size();
  }

  @Override
  public final long countQuickly() {
    return selection.needsSifting() ? -1 : selection.size();
  }

  @Override
  public final void start() {
    walk.start();
  }

  @Override
  public final int fill(int[] out, int offset, int limit) {
    return walk.fill(out, offset, limit);
  }

  @Override
  public final boolean done() {
    return walk.done();
  }

  @Override
  public final void save(ByteBuffer out) {
    walk.save(out);
  }

  @Override
  public final void restore(ByteBuffer in) {
    walk.restore(in);
  }
}
