package io.joinreach.core.kernel;

/** The form of a {@link Search#position}: a place in a kernel and an offset into its items. */
final class Positions {
  private Positions() {}

  static long of(int place, int offset) {
    return (long) place << Integer.SIZE | offset;
  }

  /** The place of a position, which must lie in {@code [from, to)}. */
  static int place(long position, int from, int to) {
    int place = (int) (position >> Integer.SIZE);
    require(from <= place && place < to, position);
    return place;
  }

  /** The offset of a position, which must lie in {@code [0, max]}. */
  static int offset(long position, int max) {
    int offset = (int) position;
    require(0 <= offset && offset <= max, position);
    return offset;
  }

  static void require(boolean valid, long position) {
    if (!valid) {
      throw new IllegalArgumentException(position + " is not a position of this search");
    }
  }
}
