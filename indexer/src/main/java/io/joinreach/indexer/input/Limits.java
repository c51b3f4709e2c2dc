package io.joinreach.indexer.input;

import io.joinreach.core.name.NameTable;

/** What input may not exceed. Each limit is checked as it is passed, not after reading on. */
final class Limits {
  /** A line of a table, list or OBO file, or one string of any other format. */
  static final int LINE_BYTES = 16 << 20;

  static final int NAME_BYTES = NameTable.MAX_NAME_BYTES;

  /** Levels of JSON, XML or DOT subgraphs. A Newick tree may have any depth. */
  static final int NESTING = 500;

  static final int COLUMNS = 20_000;

  /** Arcs or ranked rows of one file, so that both ends of each fit one array. */
  static final int ROWS = 1_000_000_000;

  /** Arcs made by one DOT arrow between two subgraphs. */
  static final int FAN_OUT = 50_000_000;

  private Limits() {}
}
