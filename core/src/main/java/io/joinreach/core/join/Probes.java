package io.joinreach.core.join;

import static io.joinreach.core.cover.StoredCover.NONE;
import static io.joinreach.core.join.Listing.within;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.kernel.Probe;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the probes that the current selections send to a join: the stored ones of a common
 * target if there are such, or else every pair of keys for every part. For one thread.
 */
final class Probes {
  final Probe probe = new Probe();
  int part;
  int xKey;
  int yKey;

  private final Join join;
  private final Selection[] selections;

  private @Nullable StoredProbes stored;
  private int nextStored;
  private int storedEnd;

  private int xEnd;
  private int yFirst;
  private int yEnd;

  Probes(Join join, Selection[] selections) {
    this.join = join;
    this.selections = selections;
  }

  /** Goes to before the first probe. The target is {@code NONE} unless all graphs have the same. */
  void start(int commonTarget) {
    StoredProbes lists = commonTarget == NONE ? null : join.stored;
    stored = lists;
    if (lists != null) {
      nextStored = lists.start(commonTarget);
      storedEnd = lists.start(commonTarget + 1);
    } else {
      probe.entry = Probe.NO_ENTRY;
      enter(0);
    }
  }

  boolean next() {
    if (stored != null) {
      if (nextStored == storedEnd) {
        return false;
      }
      stored.load(nextStored++, this);
      // A heavy path's interval exists only once the selection has been asked for its first.
      Part current = join.parts[part];
      current.xKeys().first(selections[current.x()]);
      current.yKeys().first(selections[current.y()]);
    } else if (!nextPair()) {
      return false;
    }
    aim();
    return true;
  }

  /** What it would cost to try every pair of keys, in the unit of {@link KernelKind#probeCost}. */
  long cost() {
    long cost = 0;
    for (Part each : join.parts) {
      Selection x = selections[each.x()];
      Selection y = selections[each.y()];
      int xKeys = each.xKeys().end(x) - each.xKeys().first(x);
      int yKeys = each.yKeys().end(y) - each.yKeys().first(y);
      cost += Math.min((long) xKeys * yKeys, Integer.MAX_VALUE) * each.kind().probeCost();
    }
    return cost;
  }

  void save(ByteBuffer out) {
    out.putInt(stored != null ? nextStored - 1 : part).putInt(xKey).putInt(yKey);
  }

  /** Just after {@link #start}, goes to before the probe that {@link #save} was called on. */
  void restore(ByteBuffer in) {
    int number = in.getInt();
    int savedX = in.getInt();
    int savedY = in.getInt();
    if (stored != null) {
      nextStored = within(number, nextStored, storedEnd);
    } else {
      enter(within(number, 0, join.parts.length));
      xKey = within(savedX, xKey, xEnd);
      yKey = within(savedY, yFirst, yEnd) - 1;
    }
  }

  private boolean nextPair() {
    if (++yKey >= yEnd) {
      yKey = yFirst;
      xKey++;
    }
    while (xKey >= xEnd) {
      if (part + 1 == join.parts.length) {
        return false;
      }
      enter(part + 1);
      yKey++;
    }
    return true;
  }

  /** Goes to before a part's first pair. */
  private void enter(int number) {
    part = number;
    Part current = join.parts[number];
    Selection x = selections[current.x()];
    Selection y = selections[current.y()];
    yFirst = current.yKeys().first(y);
    yEnd = current.yKeys().end(y);
    xKey = current.xKeys().first(x);
    xEnd = yFirst == yEnd ? xKey : current.xKeys().end(x);
    yKey = yFirst - 1;
  }

  private void aim() {
    Part current = join.parts[part];
    Selection x = selections[current.x()];
    long xInterval = current.xKeys().key(x, xKey);
    long yInterval = current.yKeys().key(selections[current.y()], yKey);
    probe.xFrom = Selection.from(xInterval);
    probe.xTo = Selection.to(xInterval);
    probe.yFrom = Selection.from(yInterval);
    probe.yTo = Selection.to(yInterval);
    if (current.kind() == KernelKind.DOMINANCE) {
      probe.cap = current.z() == NONE ? x.cap(xKey) : selections[current.z()].size() - 1;
    }
  }
}
