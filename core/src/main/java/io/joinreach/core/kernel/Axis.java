package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import org.jspecify.annotations.Nullable;

/**
 * Turns a coordinate into a rank, the number of items before it, in O(1) time. It takes no space
 * when every slot holds exactly one item.
 *
 * <pre>
 * size     number          items
 * end      number          one more than the greatest coordinate
 * present  RankedBits      one row of end bits: the coordinates in use; absent if all are
 * starts   int32[in use]   rank of each coordinate in use; absent if none repeats
 * </pre>
 */
final class Axis {
  private final int size;
  private final int end;
  private final @Nullable RankedBits present;
  private final @Nullable Ints starts;

  Axis(SectionReader in) {
    size = Math.toIntExact(in.number("size"));
    end = Math.toIntExact(in.number("end"));
    present = in.has("present") ? new RankedBits(in.ints("present"), end) : null;
    starts = in.has("starts") ? in.ints("starts") : null;
  }

  static void write(SectionWriter out, int[] ascending) {
    int end = ascending.length == 0 ? 0 : ascending[ascending.length - 1] + 1;
    long[] present = new long[RankedBits.words(end)];
    IntList starts = new IntList(Math.min(ascending.length, end));
    for (int rank = 0; rank < ascending.length; rank++) {
      int coordinate = ascending[rank];
      if (rank == 0 || coordinate != ascending[rank - 1]) {
        present[coordinate / Long.SIZE] |= 1L << coordinate;
        starts.add(rank);
      }
    }
    out.number("size", ascending.length);
    out.number("end", end);
    if (starts.size() < end) {
      out.ints("present", RankedBits.encode(present));
    }
    if (starts.size() < ascending.length) {
      starts.write(out, "starts");
    }
  }

  int size() {
    return size;
  }

  /** The number of items whose coordinate is less than this one. */
  int rank(int coordinate) {
    if (coordinate <= 0) {
      return 0;
    }
    if (coordinate >= end) {
      return size;
    }
    int inUse = present == null ? coordinate : present.onesBefore(0, coordinate);
    return starts == null ? inUse : starts.get(inUse);
  }
}
