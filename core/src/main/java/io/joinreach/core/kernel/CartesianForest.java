package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;

/**
 * Joins any line with many ORDER pieces: a Cartesian tree for each piece, all sharing one {@link
 * CartesianColumn} (sections 4.1, 4.4 and 4.5, and Appendix A for out-trees).
 *
 * <p>A probe's y range starts where its piece does. It takes O(1 + k) time from a stored entry, and
 * O(log n + k) without. Space is linear.
 *
 * <pre>
 * pieces    int32[p]      the first slot of each piece, ascending
 * starts    int32[p + 1]  each piece's first item
 * x         int32[n]      of each item; items are sorted by piece and then by x
 * vertices  int32[n]
 * column/                 with the y coordinates as keys
 * </pre>
 */
public final class CartesianForest implements Kernel {
  private final Ints pieces;
  private final Ints starts;
  private final Ints x;
  private final CartesianColumn column;

  public CartesianForest(SectionReader in) {
    pieces = in.ints("pieces");
    starts = in.ints("starts");
    x = in.ints("x");
    column = new CartesianColumn(in.child("column"), in.ints("vertices"));
  }

  /** Writes points whose y axis is cut at {@code pieceStarts}, the first of which is 0. */
  public static void write(SectionWriter out, Items items, int[] pieceStarts) {
    int[] x = items.x();
    int[] y = items.y();
    int[] pieceOf = new int[Sorting.end(y)];
    for (int slot = 0, piece = 0; slot < pieceOf.length; slot++) {
      while (piece + 1 < pieceStarts.length && pieceStarts[piece + 1] <= slot) {
        piece++;
      }
      pieceOf[slot] = piece;
    }
    int[] pieces = Sorting.arrange(pieceOf, y);
    int[] order = Sorting.order(pieces, x);
    int[] starts = new int[pieceStarts.length + 1];
    for (int piece : pieces) {
      starts[piece + 1]++;
    }
    for (int piece = 0; piece < pieceStarts.length; piece++) {
      starts[piece + 1] += starts[piece];
    }

    out.ints("pieces", pieceStarts);
    out.ints("starts", starts);
    out.ints("x", Sorting.arrange(x, order));
    out.ints("vertices", Sorting.arrange(items.vertex(), order));
    CartesianColumn.write(out.child("column"), Sorting.arrange(y, order));
  }

  /** The size without the pieces, of which there are fewer than items. */
  public static long estimateBytes(long items) {
    return 2 * Integer.BYTES * items + CartesianColumn.estimateBytes(items);
  }

  @Override
  public int locate(Probe probe) {
    return firstItemFrom(piece(probe), probe.xFrom);
  }

  @Override
  public int locateEnd(Probe probe) {
    return firstItemFrom(piece(probe), probe.xTo);
  }

  @Override
  public Search newSearch() {
    int searchSteps = Integer.SIZE - Integer.numberOfLeadingZeros(column.size());
    return column.new Pass() {
      @Override
      public void start(Probe probe) {
        if (probe.entry == Probe.NO_ENTRY) {
          int piece = piece(probe);
          begin(firstItemFrom(piece, probe.xFrom), firstItemFrom(piece, probe.xTo), probe.yTo);
          addSteps(searchSteps);
        } else {
          begin(probe.entry, probe.entryEnd, probe.yTo);
        }
      }
    };
  }

  /**
   * The last piece that starts no later than the probe; any before it that start there are empty.
   */
  private int piece(Probe probe) {
    return pieces.firstAtLeast(0, (int) pieces.length(), probe.yFrom + 1) - 1;
  }

  private int firstItemFrom(int piece, int slot) {
    return x.firstAtLeast(starts.get(piece), starts.get(piece + 1), slot);
  }
}
