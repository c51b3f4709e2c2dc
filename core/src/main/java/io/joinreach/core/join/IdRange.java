package io.joinreach.core.join;

import java.nio.ByteBuffer;

/** Lists consecutive ids: every vertex when no graph has a target, or a single candidate. */
public final class IdRange implements Listing {
  private int next;
  private int end;
  private long steps;

  public void start(int from, int to) {
    next = from;
    end = to;
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    int count = Math.min(limit, end - next);
    for (int i = 0; i < count; i++) {
      out[offset + i] = next + i;
    }
    next += count;
    steps += count;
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

  @Override
  public long steps() {
    return steps;
  }
}
