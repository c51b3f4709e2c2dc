package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;

/**
 * The items of a subtree whose y is below a bound, in linear space and O((1 + k) log n) time: the
 * top-down search of an in-tree in Appendix A of the paper.
 *
 * <p>x is a slot of a forest in heavy-first preorder, so a heavy path is a run of slots. A slot's
 * <em>side</em> is its subtree less that of its heavy child, and its <em>label</em> is the least y
 * on its side. Each path lists its slots by label, and each slot its light children by the least
 * label on their paths. The search leaves a list at the first label that is too great, so every
 * slot that it enters has a match at most log n light edges below. The probe's own path is wanted
 * only from the probe down, a case that the paper omits; a {@link MinimaTree} serves there.
 *
 * <p>The partner is a dipath, as in the appendix: a least label says nothing of a range of y or of
 * intervals, so {@link RangeKernel} and {@link HiveKernel} join the in-tree with a tree.
 *
 * <pre>
 * x/        Axis             rank of each slot
 * y         int32[n]         by slot, then ascending
 * vertices  int32[n]
 * labels/   MinimaTree       label of each slot; 2^31 - 1 if its side is empty
 * slots     int32[slots][4]  subtree end, path, next slot in the path's list, first slot in the list
 *                            of the first light child
 * paths     int32[paths][3]  end of its slots, the slot that it hangs from, first slot in the list
 *                            of that slot's next light child
 * </pre>
 *
 * A missing slot is -1.
 */
public final class HeavyPathKernel implements Kernel {
  static final int NONE = -1;

  private static final int SUBTREE_END = 0;
  private static final int PATH = 1;
  private static final int NEXT_ON_PATH = 2;
  private static final int FIRST_LIGHT = 3;
  private static final int SLOT_FIELDS = 4;

  private static final int PATH_END = 0;
  private static final int PARENT = 1;
  private static final int NEXT_LIGHT = 2;
  private static final int PATH_FIELDS = 3;

  private final Axis xAxis;
  private final Ints y;
  private final Ints vertices;
  private final MinimaTree labels;
  private final Ints slots;
  private final Ints paths;

  private HeavyPathKernel(SectionReader in) {
    xAxis = new Axis(in.child("x"));
    y = in.ints("y");
    vertices = in.ints("vertices");
    labels = new MinimaTree(in.child("labels"));
    slots = in.ints("slots");
    paths = in.ints("paths");
  }

  /**
   * Writes points. A probe must have {@code yFrom = 0}, and an x range that is one whole subtree or
   * holds no item.
   *
   * @param subtreeEnd for each slot, the first one after its subtree
   */
  public static void write(SectionWriter out, Items items, int[] subtreeEnd) {
    if (items.xEnd() != null || items.yEnd() != null) {
      throw new IllegalArgumentException("the top-down search takes points, not intervals");
    }
    HeavyPathWriter.write(out, items, subtreeEnd);
  }

  public static HeavyPathKernel open(SectionReader in) {
    return new HeavyPathKernel(in);
  }

  /** The greatest size for points that have a slot each. */
  public static long estimateBytes(long items) {
    return items * (2 + SLOT_FIELDS + PATH_FIELDS) * Integer.BYTES
        + MinimaTree.estimateBytes(items);
  }

  @Override
  public Search newSearch() {
    return new TopDownSearch();
  }

  private int slot(int slot, int field) {
    return slots.get((long) slot * SLOT_FIELDS + field);
  }

  private int path(int path, int field) {
    return paths.get((long) path * PATH_FIELDS + field);
  }

  /** Needs no stack, as the lists lead back up. A position is a slot and an offset in its items. */
  private final class TopDownSearch implements Search {
    private final Steps steps = new Steps();
    private int xFrom;
    private int xTo;
    private int firstPath;

    /** An item matches when its y is at most this. */
    private int cap;

    private int slot = NONE;
    private int next;
    private int end;

    @Override
    public void start(Probe probe) {
      xFrom = probe.xFrom;
      xTo = probe.xTo;
      slot = NONE;
      if (probe.yFrom > 0) {
        throw new IllegalArgumentException("y from " + probe.yFrom + " is no prefix");
      }
      if (xAxis.rank(xFrom) >= xAxis.rank(xTo) || probe.yTo <= 0) {
        return;
      }
      if (xFrom < 0 || slot(xFrom, SUBTREE_END) != xTo) {
        throw new IllegalArgumentException("slots " + xFrom + " to " + xTo + " are no subtree");
      }
      cap = probe.yTo - 1;
      firstPath = slot(xFrom, PATH);
      enter(onFirstPathFrom(xFrom));
    }

    @Override
    public int fill(int[] out, int offset, int limit) {
      int count = 0;
      while (count < limit && !done()) {
        steps.count++;
        if (next < end && y.get(next) <= cap) {
          out[offset + count++] = vertices.get(next++);
        } else {
          int light = slot(slot, FIRST_LIGHT);
          enter(qualifies(light) ? light : after(slot));
        }
      }
      return count;
    }

    private void enter(int newSlot) {
      slot = newSlot;
      next = xAxis.rank(slot);
      end = xAxis.rank(slot + 1);
    }

    private boolean qualifies(int candidate) {
      return candidate != NONE && labels.key(candidate) <= cap;
    }

    /** The slot to enter once the side of this one is finished. */
    private int after(int finished) {
      int last = finished;
      for (int path = slot(last, PATH); path != firstPath; path = slot(last, PATH)) {
        steps.count++;
        if (qualifies(slot(last, NEXT_ON_PATH))) {
          return slot(last, NEXT_ON_PATH);
        }
        if (qualifies(path(path, NEXT_LIGHT))) {
          return path(path, NEXT_LIGHT);
        }
        last = path(path, PARENT);
      }
      return onFirstPathFrom(last + 1);
    }

    private int onFirstPathFrom(int from) {
      int pathEnd = path(firstPath, PATH_END);
      int candidate = labels.skip(from, pathEnd, cap, steps);
      while (candidate < pathEnd) {
        int blockEnd = Math.min(pathEnd, candidate + labels.leftInBlock(candidate));
        for (; candidate < blockEnd; candidate++) {
          steps.count++;
          if (qualifies(candidate)) {
            return candidate;
          }
        }
        candidate = labels.skip(candidate, pathEnd, cap, steps);
      }
      return NONE;
    }

    @Override
    public boolean done() {
      return slot == NONE;
    }

    @Override
    public long position() {
      return Positions.of(slot, next - xAxis.rank(slot));
    }

    @Override
    public void seek(long position) {
      Positions.require(!done(), position);
      enter(Positions.place(position, xFrom, xTo));
      next += Positions.offset(position, end - next);
    }

    @Override
    public long steps() {
      return steps.count;
    }
  }
}
