package io.joinreach.indexer.plan;

/**
 * Whether to store, for each vertex, the kernels that have an answer for it and where it starts.
 */
public enum Favor {
  /** Only where that takes a few entries a vertex and saves a search, as for paths and trees. */
  AUTO,
  /** Wherever a query could otherwise probe in vain. */
  SPEED,
  /** Never, and no short answers either. */
  SPACE
}
