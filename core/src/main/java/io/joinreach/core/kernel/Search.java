package io.joinreach.core.kernel;

/**
 * Reports the items of a kernel that match a probe, a buffer at a time and in a fixed order. For
 * one thread, and reused from probe to probe without allocating.
 */
public interface Search {
  /** Begins a search. The probe may change once this returns. */
  void start(Probe probe);

  /**
   * Writes the vertices of up to {@code limit} further items, from {@code out[offset]} on, and
   * returns how many. It may scribble on the rest of those {@code limit} places, and on no others.
   *
   * <p>The work is bounded by the limit, which is positive, and not by the size of the answer. A
   * call makes progress, but may report fewer, even none, before the search is {@link #done}.
   */
  int fill(int[] out, int offset, int limit);

  /** Whether every match has been reported. It may still be false when none is left. */
  boolean done();

  /** How far a search that is not done has come. */
  long position();

  /**
   * Just after {@link #start}, skips to a {@link #position} of a search with the same probe, in
   * time that does not grow with what is skipped. Any other value gives matching items or throws
   * {@link IllegalArgumentException} or {@link IndexOutOfBoundsException}.
   */
  void seek(long position);

  /** The work done since this search was made: items and nodes looked at. */
  long steps();
}
