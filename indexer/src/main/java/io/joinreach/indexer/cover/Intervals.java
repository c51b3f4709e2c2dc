package io.joinreach.indexer.cover;

import io.joinreach.indexer.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each target, half-open intervals of slots: ascending, disjoint and not empty. Immutable. */
public final class Intervals {
  private final int[] starts;
  private final int[] from;
  private final int[] to;
  private final int @Nullable [] caps;

  /** Takes over the arrays: target t has the intervals {@code starts[t]} to {@code starts[t+1]}. */
  public Intervals(int[] starts, int[] from, int[] to, int @Nullable [] caps) {
    this.starts = starts;
    this.from = from;
    this.to = to;
    this.caps = caps;
  }

  /** Exactly one interval for each target. Takes over the arrays. */
  public static Intervals oneEach(int[] from, int[] to) {
    int[] starts = new int[from.length + 1];
    Arrays.setAll(starts, target -> target);
    return new Intervals(starts, from, to, null);
  }

  public static Intervals none(int targetCount) {
    return new Intervals(new int[targetCount + 1], new int[0], new int[0], null);
  }

  int targetCount() {
    return starts.length - 1;
  }

  /** The intervals of all targets together. */
  public int size() {
    return starts[targetCount()];
  }

  /** The number of the target's first interval. */
  public int start(int target) {
    return starts[target];
  }

  public int end(int target) {
    return starts[target + 1];
  }

  public int count(int target) {
    return end(target) - start(target);
  }

  public int from(int interval) {
    return from[interval];
  }

  public int to(int interval) {
    return to[interval];
  }

  /** The greatest height that matches in this interval. */
  public int cap(int interval) {
    return caps == null ? Integer.MAX_VALUE : caps[interval];
  }

  /** Collects intervals with the targets in any order, but each target's own ascending. */
  public static final class Builder {
    private final int targetCount;
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private final IntArrayList caps = new IntArrayList();

    public Builder(int targetCount) {
      this.targetCount = targetCount;
    }

    public void add(int target, int fromSlot, int toSlot) {
      targets.add(target);
      from.add(fromSlot);
      to.add(toSlot);
    }

    /** Either every interval has a cap or none has. */
    public void add(int target, int fromSlot, int toSlot, int cap) {
      add(target, fromSlot, toSlot);
      caps.add(cap);
    }

    public int size() {
      return targets.size();
    }

    public Intervals build() {
      Adjacency added = Adjacency.positionsOf(targets.toIntArray(), targetCount);
      return new Intervals(
          added.starts(),
          arranged(from, added),
          arranged(to, added),
          caps.isEmpty() ? null : arranged(caps, added));
    }

    private static int[] arranged(IntArrayList values, Adjacency added) {
      int[] result = new int[added.size()];
      Arrays.setAll(result, i -> values.getInt(added.get(i)));
      return result;
    }
  }
}
