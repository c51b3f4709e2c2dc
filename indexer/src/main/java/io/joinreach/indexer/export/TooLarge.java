package io.joinreach.indexer.export;

/** Abandons a construction that outgrows its budget, with what is known of the graph's size. */
final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long size;
  private final boolean counted;

  private TooLarge(long size, boolean counted) {
    super(null, null, false, false);
    this.size = size;
    this.counted = counted;
  }

  /** For a budget of something other than size. */
  TooLarge() {
    this(0, false);
  }

  static TooLarge being(long size) {
    return new TooLarge(size, true);
  }

  static TooLarge passing(long size) {
    return new TooLarge(size, false);
  }

  /** The size if it was {@link #counted} to the end, and otherwise one that it passes. */
  long size() {
    return size;
  }

  boolean counted() {
    return counted;
  }
}
