package io.joinreach.indexer.input.record;

import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/** What every table-like source yields: rows, and what it knows of their columns. */
public interface Records extends Rows, Closeable {
  /** How far a source's values can be taken at their word. */
  enum Medium {
    /** Lines of text: a row that is too long or too short shows a fault. */
    TEXT,
    /** Typed values in rows that should be equally long, as JSON arrays are. */
    ARRAYS,
    /** What people typed into cells. A row ends at its last value. */
    SHEET,
    /** Typed values under known names, with a null of their own. */
    TYPED
  }

  /**
   * A foreign key of a table to itself: the columns {@code from} refer to the columns {@code to}.
   */
  record SelfReference(List<String> from, List<String> to) {}

  Medium medium();

  /**
   * The names of the columns so far; none if the header, should there be one, is among the rows.
   */
  default List<String> columns() {
    return List.of();
  }

  /** Whether later records may bring further columns, as those of JSON may. */
  default boolean mayGrow() {
    return false;
  }

  /** If columns {@linkplain #mayGrow may come later}, adds one that the user says will. */
  default void expect(String column) {}

  /** Says that only these fields will be looked at from now on, so others need not be filled. */
  default void useOnly(BitSet columns) throws IOException {}

  /** What separates the fields of a text, where a space is any run of blanks; otherwise 0. */
  default char delimiter() {
    return 0;
  }

  /** The cells of a comment just above the first row, where some tools put the header. */
  default List<String> leadingComment() {
    return List.of();
  }

  /** Whether something other than its words shows the first row to be the header. */
  default boolean startsWithHeader() {
    return false;
  }

  /** Whether a row is a vertex and any number of others, and so has no columns. */
  default boolean isAdjacency() {
    return false;
  }

  /** Whether records lie inside others, as {@link Row#parentRecord} tells. */
  default boolean isNested() {
    return false;
  }

  /**
   * Whether a nested record is only a mention of a thing that others mention too, as a dependency
   * is.
   */
  default boolean nestsMentions() {
    return false;
  }

  /** False if the order of the rows is an accident, as that of a database's table is. */
  default boolean isOrdered() {
    return true;
  }

  default List<SelfReference> selfReferences() {
    return List.of();
  }

  /** The lines that were skipped as comments, but are spelled like rows. */
  default List<Row> doubtfulComments() {
    return List.of();
  }

  @Override
  default void close() throws IOException {}
}
