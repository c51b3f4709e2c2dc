package io.joinreach.core.kernel;

import static io.joinreach.core.kernel.EnclosureKernel.BRIDGE_FIELDS;
import static io.joinreach.core.kernel.EnclosureKernel.NONE;
import static io.joinreach.core.kernel.EnclosureKernel.X_TO;

import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionWriter;
import java.util.Arrays;
import java.util.Objects;

/** Builds the layout that {@link EnclosureKernel} describes, in O(n log n) time. */
final class EnclosureWriter {
  private static final int LEAF_SIZE = 32;

  /** A bridge overlaps at most this many of a child's, which keeps their total linear. */
  private static final int BRIDGE_SPAN = 4;

  private final int[] x;
  private final int[] xEnd;
  private final int[] y;
  private final int[] yEnd;

  /** The rectangles that no node has taken yet; each subtree's are a range, in ascending order. */
  private final int[] unplaced;

  private final IntList bridges = new IntList();

  private EnclosureWriter(Items items, int[] order) {
    x = Sorting.arrange(items.x(), order);
    xEnd = Sorting.arrange(Objects.requireNonNull(items.xEnd(), "xEnd"), order);
    y = Sorting.arrange(items.y(), order);
    yEnd = Sorting.arrange(Objects.requireNonNull(items.yEnd(), "yEnd"), order);
    unplaced = Sorting.identity(order.length);
  }

  static void write(SectionWriter out, Items items) {
    int[] yEnd = Objects.requireNonNull(items.yEnd(), "yEnd");
    int beyond = Sorting.end(yEnd);
    int[] order = Sorting.order(items.y(), Arrays.stream(yEnd).map(end -> beyond - end).toArray());
    new EnclosureWriter(items, order).write(out, Sorting.arrange(items.vertex(), order));
  }

  private void write(SectionWriter out, int[] vertex) {
    try (SectionOutput section = out.open("rectangles")) {
      for (int i = 0; i < vertex.length; i++) {
        if (y[i] >= yEnd[i]) {
          throw new IllegalArgumentException("the y interval at " + y[i] + " is empty");
        }
        section.writeInt(x[i]);
        section.writeInt(xEnd[i]);
        section.writeInt(y[i]);
        section.writeInt(yEnd[i]);
        section.writeInt(vertex[i]);
      }
    }
    try (Cells.Writer cells = new Cells.Writer(out.child("cells"))) {
      out.number("root", subtree(0, unplaced.length, cells));
    }
    bridges.write(out, "bridges");
  }

  /** Builds a subtree and returns its root's first bridge. Each call halves the range. */
  private int subtree(int from, int to, Cells.Writer cells) {
    if (from == to) {
      return NONE;
    }
    if (to - from <= LEAF_SIZE) {
      int[] bottoms = {cells.addWhole(Arrays.copyOfRange(unplaced, from, to))};
      return addBridges(bottoms, NONE, NONE, NONE, cells);
    }
    int split = y[unplaced[(from + to) >>> 1]];
    IntList nested = new IntList();
    int lowerEnd = from;
    int upperStart = from;
    for (; upperStart < to && y[unplaced[upperStart]] <= split; upperStart++) {
      int rectangle = unplaced[upperStart];
      if (yEnd[rectangle] <= split) {
        unplaced[lowerEnd++] = rectangle;
      } else {
        nested.add(rectangle);
      }
    }
    int[] bottoms = addHive(nested.toArray(), cells);
    int lower = subtree(from, lowerEnd, cells);
    int upper = subtree(upperStart, to, cells);
    return addBridges(bottoms, split, lower, upper, cells);
  }

  /** Adds the hive of a node's rectangles, outermost lowest, and returns its bottom cells. */
  private int[] addHive(int[] nested, Cells.Writer cells) {
    for (int i = 1; i < nested.length; i++) {
      if (yEnd[nested[i]] > yEnd[nested[i - 1]]) {
        throw new IllegalArgumentException(
            "the y interval at " + y[nested[i]] + " crosses another");
      }
    }
    if (nested.length <= HiveSweep.CAPACITY) {
      return new int[] {cells.addWhole(nested)};
    }
    return HiveSweep.sweep(nested, Sorting.arrange(x, nested), Sorting.arrange(xEnd, nested), cells)
        .bottoms()
        .toArray();
  }

  private int addBridges(int[] bottoms, int split, int lower, int upper, Cells.Writer cells) {
    int first = bridges.size() / BRIDGE_FIELDS;
    int bottom = 0;
    while (true) {
      int xTo = Math.min(cells.xTo(bottoms[bottom]), Math.min(reach(lower), reach(upper)));
      bridges.add(xTo);
      bridges.add(bottoms[bottom]);
      bridges.add(split);
      bridges.add(lower);
      bridges.add(upper);
      if (xTo == Cells.X_END) {
        return first;
      }
      bottom += cells.xTo(bottoms[bottom]) == xTo ? 1 : 0;
      lower = advance(lower, xTo);
      upper = advance(upper, xTo);
    }
  }

  /** How far to the right a bridge may go that starts over this bridge of a child. */
  private int reach(int bridge) {
    int last = bridge;
    while (last - bridge < BRIDGE_SPAN - 1 && xTo(last) != Cells.X_END) {
      last++;
    }
    return xTo(last);
  }

  private int advance(int bridge, int x) {
    int over = bridge;
    while (xTo(over) <= x) {
      over++;
    }
    return over;
  }

  private int xTo(int bridge) {
    return bridge == NONE ? Cells.X_END : bridges.get(bridge * BRIDGE_FIELDS + X_TO);
  }
}
