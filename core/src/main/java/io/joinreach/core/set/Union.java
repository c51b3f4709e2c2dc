package io.joinreach.core.set;

import io.joinreach.core.join.Listing;
import io.joinreach.core.query.VertexSet;
import java.nio.ByteBuffer;

/**
 * The vertices that are in any of a few sets. Each set is listed in turn, less what an earlier one
 * has. That needs no memory of what was listed, and so works across pages too.
 */
public final class Union implements VertexSet {
  /** Each result is tested against the earlier sets, so more than these are better gathered. */
  public static final int MAX_SETS = 8;

  private static final int BATCH = 256;

  private final VertexSet[] sets = new VertexSet[MAX_SETS];
  private final Rejector rejector = new Rejector();
  private int[] outsiders = {};
  private int setCount;
  private long sizeBound;
  private int current;

  public Union clear() {
    setCount = 0;
    sizeBound = 0;
    return this;
  }

  public Union add(VertexSet set) {
    if (set.sizeBound() > 0) {
      sets[setCount++] = set;
      sizeBound += set.sizeBound();
    }
    return this;
  }

  /** This set, or the one that it consists of. */
  public VertexSet simplest() {
    return setCount == 1 ? sets[0] : this;
  }

  @Override
  public int sizeBound() {
    return (int) Math.min(sizeBound, Integer.MAX_VALUE);
  }

  @Override
  public long countQuickly() {
    return setCount == 0 ? 0 : -1;
  }

  @Override
  public void start() {
    startFrom(0);
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    if (done()) {
      return 0;
    }
    int count = rejectAll(current, out, offset, sets[current].fill(out, offset, limit));
    if (sets[current].done()) {
      startFrom(current + 1);
    }
    return count;
  }

  @Override
  public boolean done() {
    return current == setCount;
  }

  @Override
  public void save(ByteBuffer out) {
    sets[current].save(out.put((byte) current));
  }

  @Override
  public void restore(ByteBuffer in) {
    current = Listing.within(in.get(), 0, setCount);
    sets[current].start();
    sets[current].restore(in);
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    if (outsiders.length == 0) {
      outsiders = new int[BATCH + 1];
    }
    int kept = offset;
    for (int from = offset; from < offset + count; from += BATCH) {
      int length = Math.min(BATCH, offset + count - from);
      System.arraycopy(vertices, from, outsiders, 0, length);
      int found = rejectAll(setCount, outsiders, 0, length);
      kept = Rejector.keepOthers(outsiders, found, vertices, from, from + length, kept);
    }
    return kept - offset;
  }

  private void startFrom(int first) {
    for (current = first; current < setCount; current++) {
      sets[current].start();
      if (!sets[current].done()) {
        return;
      }
    }
  }

  /** Drops the members of the sets before {@code end}. */
  private int rejectAll(int end, int[] vertices, int offset, int candidates) {
    int count = candidates;
    for (int i = 0; i < end && count > 0; i++) {
      count = rejector.reject(sets[i], vertices, offset, count);
    }
    return count;
  }
}
