package io.joinreach.server.catalog;

/** What looking at a file did to its index. */
public enum LoadOutcome {
  UNCHANGED,
  LOADED,
  FAILED,
  REMOVED
}
