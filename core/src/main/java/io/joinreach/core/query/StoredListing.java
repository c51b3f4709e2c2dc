package io.joinreach.core.query;

import io.joinreach.core.join.Listing;
import java.nio.ByteBuffer;

/** Lists one of the {@link StoredAnswers}: the target if it is wanted, and then the others. */
final class StoredListing implements Listing {
  private final StoredAnswers answers;
  private int target;

  /** The first of the others. While the target is to come, {@link #next} is one less. */
  private int first;

  private int next;
  private int end;

  StoredListing(StoredAnswers answers) {
    this.answers = answers;
  }

  /** Starts on a target's answer, if that is stored. */
  boolean start(int vertex, boolean withTarget) {
    long range = answers.find(vertex);
    target = vertex;
    first = (int) range;
    next = withTarget ? first - 1 : first;
    end = (int) (range >>> Integer.SIZE);
    return range != StoredAnswers.UNKNOWN;
  }

  int remaining() {
    return end - next;
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    int count = Math.min(limit, remaining());
    int own = next < first ? 1 : 0;
    out[offset] = target;
    if (count > own) {
      answers.copy(next + own, out, offset + own, count - own);
    }
    next += count;
    return count;
  }

  @Override
  public boolean done() {
    return next == end;
  }

  @Override
  public void save(ByteBuffer out) {
    out.putInt(next);
  }

  @Override
  public void restore(ByteBuffer in) {
    next = Listing.within(in.getInt(), next, end);
  }

  /** Copying an answer is no search. */
  @Override
  public long steps() {
    return 0;
  }
}
