package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.scan.Ranges;

/**
 * Joins any line with a single ORDER piece, such as a ranking: dominance and three-sided range
 * reporting in O(1 + k) time (sections 4.1 and 4.2).
 *
 * <p>There is one item for each slot of the x line, so a probe's x range needs no search and the
 * line itself supplies the vertices. Probes have {@code yFrom = 0}. The layout is that of one
 * {@link CartesianColumn}, whose keys are the y coordinates.
 */
public final class CartesianKernel implements Kernel {
  /** The y of a slot that is never to be reported. */
  public static final int NO_ITEM = Integer.MAX_VALUE;

  private final CartesianColumn column;

  public CartesianKernel(SectionReader in, Ints line) {
    column = new CartesianColumn(in, line);
  }

  public static void write(SectionWriter out, int[] yOfSlot) {
    CartesianColumn.write(out, yOfSlot);
  }

  public static long estimateBytes(long slots) {
    return CartesianColumn.estimateBytes(slots);
  }

  /**
   * Uses up some short ranges of slots from the front of a queue. Writes their vertices whose y is
   * below {@code yTo}, between {@code offset} and {@code outEnd}, and returns the offset after
   * them.
   */
  public int scanShort(Ranges ranges, int yTo, int[] out, int offset, int outEnd) {
    return column.scanShort(ranges, yTo, out, offset, outEnd);
  }

  @Override
  public Search newSearch() {
    int size = column.size();
    return column.new Pass() {
      @Override
      public void start(Probe probe) {
        begin(probe.xFrom, Math.min(probe.xTo, size), probe.yTo);
      }
    };
  }
}
