/**
 * Reads graphs and rankings from wherever users keep them, in four stages with a package each.
 *
 * <pre>
 * bytes   files, pipes, folders of parts, compression, encodings
 * record  one model that text, JSON, Parquet, spreadsheets and SQL all yield
 * select  which records, and which columns
 * shape   records into arcs or scores
 * </pre>
 *
 * <p>A rule about nulls, ids or columns is written once, after the records, and so holds for every
 * source. An input is read right, or reading stops with the cause and a remedy.
 */
@NullMarked
package io.joinreach.indexer.input;

import org.jspecify.annotations.NullMarked;
