package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;

/**
 * The faces of hive graphs, as {@link HiveSweep} cuts them. A cell is a rectangle with two short
 * lists: the horizontal segments that meet it, lowest first, and links to the cells that touch its
 * upper side, leftmost first. The last cells end at x = 2<sup>31</sup> - 1.
 *
 * <pre>
 * lists  int32[]          for each cell its segments, then its links
 * table  int32[cells][5]  xFrom, xTo, and where in lists its segments start, its links start and end
 * </pre>
 */
final class Cells {
  static final int NONE = -1;

  /** Where the last cells end. A probe must stay to the left of it. */
  static final int X_END = Integer.MAX_VALUE;

  private static final int X_FROM = 0;
  private static final int X_TO = 1;
  private static final int SEGMENTS = 2;
  private static final int LINKS = 3;
  private static final int END = 4;
  private static final int FIELDS = 5;

  private final Ints lists;
  private final Ints table;

  Cells(SectionReader in) {
    lists = in.ints("lists");
    table = in.ints("table");
  }

  int size() {
    return (int) (table.length() / FIELDS);
  }

  /** Whether the vertical line at x passes through a cell. */
  boolean spans(int cell, int x) {
    return field(cell, X_FROM) <= x && x < xTo(cell);
  }

  int xTo(int cell) {
    return field(cell, X_TO);
  }

  /** A cell's segments are the {@link #segment}s from this index to {@link #segmentsTo}. */
  int segmentsFrom(int cell) {
    return field(cell, SEGMENTS);
  }

  int segmentsTo(int cell) {
    return field(cell, LINKS);
  }

  int segment(int index) {
    return lists.get(index);
  }

  /** Copies {@code count} segments, from this index on, to {@code out[offset]} onward. */
  void copySegments(int index, int[] out, int offset, int count) {
    lists.copy(index, out, offset, count);
  }

  /** The cell that the vertical line at x enters on leaving this one, or {@link #NONE}. */
  int above(int cell, int x, Steps steps) {
    int end = field(cell, END);
    for (int link = field(cell, LINKS); link < end; link++) {
      steps.count++;
      int above = lists.get(link);
      if (x < xTo(above)) {
        return above;
      }
    }
    return NONE;
  }

  private int field(int cell, int field) {
    return table.get((long) cell * FIELDS + field);
  }

  /** Numbers cells as they begin and streams their lists as they end. Holds a section open. */
  static final class Writer implements AutoCloseable {
    private final SectionWriter out;
    private final SectionOutput lists;
    private final IntList table = new IntList();
    private int listed;

    Writer(SectionWriter out) {
      this.out = out;
      this.lists = out.open("lists");
    }

    int size() {
      return table.size() / FIELDS;
    }

    int xFrom(int cell) {
      return table.get(cell * FIELDS + X_FROM);
    }

    int xTo(int cell) {
      return table.get(cell * FIELDS + X_TO);
    }

    int begin(int xFrom) {
      int cell = size();
      for (int field = 0; field < FIELDS; field++) {
        table.add(field == X_FROM ? xFrom : 0);
      }
      return cell;
    }

    void end(int cell, int xTo, int[] segments, int[] links) {
      int row = cell * FIELDS;
      table.set(row + X_TO, xTo);
      table.set(row + SEGMENTS, listed);
      table.set(row + LINKS, append(segments));
      table.set(row + END, append(links));
    }

    /** Adds a cell that is the whole plane. */
    int addWhole(int[] segments) {
      int cell = begin(0);
      end(cell, X_END, segments, new int[0]);
      return cell;
    }

    private int append(int[] values) {
      for (int value : values) {
        lists.writeInt(value);
      }
      listed = Math.addExact(listed, values.length);
      return listed;
    }

    @Override
    public void close() {
      lists.close();
      table.write(out, "table");
    }
  }
}
