package io.joinreach.indexer.export;

/** Abandons a construction that has outgrown its budget. */
final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooLarge() {
    super(null, null, false, false);
  }
}
