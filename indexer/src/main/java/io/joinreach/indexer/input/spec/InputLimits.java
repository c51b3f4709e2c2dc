package io.joinreach.indexer.input.spec;

import io.joinreach.core.name.NameTable;

/** What input may not exceed. Each limit is checked as it is passed, not after reading on. */
public final class InputLimits {
  /** A line of a table, list or OBO file, or one token or value of any other format. */
  public static final int LINE_BYTES = 16 << 20;

  public static final int NAME_BYTES = NameTable.MAX_NAME_BYTES;

  /** Levels of JSON, XML or DOT subgraphs. A Newick tree may have any depth. */
  public static final int NESTING = 500;

  public static final int COLUMNS = 20_000;

  /** Steps of one path, each of whose beginnings is a name. */
  public static final int PATH_STEPS = 4096;

  /** Arcs or ranked rows of one file, so that both ends of each fit one array. */
  public static final int ROWS = 1_000_000_000;

  /** Arcs made by one DOT arrow between two subgraphs. */
  public static final int FAN_OUT = 50_000_000;

  /** All parts of an xlsx workbook together, once inflated. Its strings are held in memory. */
  public static final long WORKBOOK_BYTES = 1L << 30;

  private InputLimits() {}
}
