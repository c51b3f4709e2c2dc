package io.joinreach.core.kernel;

/**
 * One question to a kernel. Mutable, so that a cursor asks all its questions with one object.
 *
 * <p>On an axis of points, an item matches when {@code from <= point < to}. On an axis of
 * intervals, the probe is the point {@code from} and an item matches when its interval holds it.
 * Either may lie beyond every item.
 */
public final class Probe {
  /** The {@link #entry} of a probe whose start the kernel must locate. */
  public static final int NO_ENTRY = -1;

  public int xFrom;
  public int xTo;
  public int yFrom;
  public int yTo;

  /** An item with a third coordinate matches when that is at most this. */
  public int cap;

  /** Where the search starts, if {@link Kernel#locate} worked that out at build time. */
  public int entry = NO_ENTRY;

  /** With an entry, what {@link Kernel#locateEnd} gave. */
  public int entryEnd;
}
