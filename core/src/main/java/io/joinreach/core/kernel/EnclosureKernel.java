package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;

/**
 * Point enclosure: the rectangles that hold a point, in linear space and O(log n + k) time.
 *
 * <p>Chazelle's filtering search (1986), which section 4.3 of the paper uses for two out-trees. A
 * balanced interval tree on y gives each rectangle to the first node whose <em>split</em> it holds.
 * The y intervals are laminar, so those of a node are nested, and the ones that hold the probe are
 * the outermost few: a ray's worth of the node's hive graph ({@link HiveSweep}). A leaf is one cell
 * of unrelated rectangles. Fractional cascading (Chazelle and Guibas, 1986) finds the ray's first
 * cell in O(1) time a node: a node's x axis is cut into <em>bridges</em>, each of which lies under
 * one cell and overlaps O(1) bridges of each child.
 *
 * <pre>
 * rectangles  int32[n][5]  x, xEnd, y, yEnd, vertex; by ascending y, then descending yEnd
 * cells/      Cells        list rectangles in that order
 * bridges     int32[][5]   xTo, cell, split (-1 in a leaf), and the first bridge of the lower and of
 *                          the upper child that this one overlaps (or -1); each node's from left to
 *                          right, and the root's last
 * root        number       first bridge of the root; -1 if there are no rectangles
 * </pre>
 */
public final class EnclosureKernel implements Kernel {
  static final int NONE = -1;

  private static final int RECTANGLE_FIELDS = 5;
  private static final int X = 0;
  private static final int X_END = 1;
  private static final int Y = 2;
  private static final int Y_END = 3;
  private static final int VERTEX = 4;

  static final int BRIDGE_FIELDS = 5;
  static final int X_TO = 0;
  private static final int CELL = 1;
  private static final int SPLIT = 2;
  private static final int LOWER = 3;
  private static final int UPPER = 4;

  /** Shallow forests take 27 bytes an item, and the deepest about this many. */
  private static final int ESTIMATED_ITEM_BYTES = 34;

  /** A position's offset is a node's depth, above this many bits of offset into a cell. */
  private static final int DEPTH_SHIFT = 24;

  private final Ints rectangles;
  private final Cells cells;
  private final Ints bridges;
  private final int root;

  private EnclosureKernel(SectionReader in) {
    rectangles = in.ints("rectangles");
    cells = new Cells(in.child("cells"));
    bridges = in.ints("bridges");
    root = Math.toIntExact(in.number("root"));
  }

  /**
   * Writes items that are intervals on both axes.
   *
   * @throws IllegalArgumentException if y intervals are found to be empty or to cross
   */
  public static void write(SectionWriter out, Items items) {
    EnclosureWriter.write(out, items);
  }

  public static EnclosureKernel open(SectionReader in) {
    return new EnclosureKernel(in);
  }

  /** About the greatest size. */
  public static long estimateBytes(long items) {
    return items * ESTIMATED_ITEM_BYTES;
  }

  @Override
  public Search newSearch() {
    return new EnclosureSearch();
  }

  private int bridge(int bridge, int field) {
    return bridges.get((long) bridge * BRIDGE_FIELDS + field);
  }

  private final class EnclosureSearch implements Search {
    private final Steps steps = new Steps();
    private int x;
    private int y;
    private int depth;
    private int bridge = NONE;
    private int cell;
    private int next;

    @Override
    public void start(Probe probe) {
      x = Math.min(probe.xFrom, Cells.X_END - 1);
      y = probe.yFrom;
      depth = 0;
      int low = root;
      int high = (int) (bridges.length() / BRIDGE_FIELDS) - 1;
      while (low < high) {
        steps.count++;
        int middle = (low + high) >>> 1;
        if (bridge(middle, X_TO) <= x) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      enterNode(low);
    }

    private void enterNode(int firstBridge) {
      bridge = firstBridge;
      if (bridge != NONE) {
        for (steps.count++; bridge(bridge, X_TO) <= x; steps.count++) {
          bridge++;
        }
        enterCell(bridge(bridge, CELL));
      }
    }

    private void enterCell(int newCell) {
      cell = newCell;
      next = cells.segmentsFrom(cell);
    }

    private void descend() {
      depth++;
      enterNode(bridge(bridge, y < bridge(bridge, SPLIT) ? LOWER : UPPER));
    }

    @Override
    public int fill(int[] out, int offset, int limit) {
      int count = 0;
      while (bridge != NONE && count < limit) {
        int left = cells.segmentsTo(cell) - next;
        if (left > 0) {
          count += scan(out, offset + count, Math.min(left, limit - count));
          continue;
        }
        int above = cells.above(cell, x, steps);
        if (above == Cells.NONE) {
          descend();
        } else {
          enterCell(above);
        }
      }
      return count;
    }

    private int scan(int[] out, int offset, int length) {
      boolean nested = bridge(bridge, SPLIT) != NONE;
      int found = offset;
      for (int end = next + length; next < end; next++) {
        steps.count++;
        long record = (long) cells.segment(next) * RECTANGLE_FIELDS;
        int yFrom = rectangles.get(record + Y);
        int yTo = rectangles.get(record + Y_END);
        if (yFrom > y || (nested && yTo <= y)) {
          descend();
          break;
        }
        out[found] = rectangles.get(record + VERTEX);
        int started = rectangles.get(record + X) <= x ? 1 : 0;
        int unfinished = x < rectangles.get(record + X_END) ? 1 : 0;
        found += started & unfinished & (y < yTo ? 1 : 0);
      }
      return found - offset;
    }

    @Override
    public boolean done() {
      return bridge == NONE;
    }

    @Override
    public long position() {
      return Positions.of(cell, depth << DEPTH_SHIFT | (next - cells.segmentsFrom(cell)));
    }

    @Override
    public void seek(long position) {
      int target = Positions.place(position, 0, cells.size());
      int depthAndOffset = Positions.offset(position, Integer.MAX_VALUE);
      while (!done() && depth < depthAndOffset >>> DEPTH_SHIFT) {
        descend();
      }
      Positions.require(!done() && cells.spans(target, x), position);
      enterCell(target);
      next += depthAndOffset & ((1 << DEPTH_SHIFT) - 1);
      Positions.require(next <= cells.segmentsTo(cell), position);
    }

    @Override
    public long steps() {
      return steps.count;
    }
  }
}
