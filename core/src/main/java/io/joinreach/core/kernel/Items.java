package io.joinreach.core.kernel;

import org.jspecify.annotations.Nullable;

/**
 * What a kernel stores, as parallel arrays in no particular order. Kernels do not change them.
 *
 * <p>On each axis an item is a point or, where the ends are given, a half-open interval. The
 * intervals of one axis are laminar: any two are disjoint or nested, and may be equal. Coordinates
 * are slots, so they are non-negative and small enough to index an array. They may repeat and leave
 * gaps.
 *
 * @param vertex what to report for each item
 * @param z a third coordinate, for three-dimensional dominance
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record Items(
    int[] vertex,
    int[] x,
    int @Nullable [] xEnd,
    int[] y,
    int @Nullable [] yEnd,
    int @Nullable [] z) {

  public static Items points(int[] vertex, int[] x, int[] y) {
    return new Items(vertex, x, null, y, null, null);
  }
}
