/**
 * The explicit join graph (sections 2 and 3 of the paper): a graph whose reachability among the
 * real vertices is the join.
 *
 * <p>{@link io.joinreach.indexer.export.Exporter} merges mutually reaching vertices into groups,
 * turns each graph's cover into axes, divides along all axes but the last, sweeps along that one,
 * and writes the result or its transitive reduction.
 */
@NullMarked
package io.joinreach.indexer.export;

import org.jspecify.annotations.NullMarked;
