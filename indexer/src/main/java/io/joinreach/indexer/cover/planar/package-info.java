/**
 * Covers of planar graphs: Thorup's separators for any planar digraph and Kameda's labels for
 * st-graphs, with the planarity test that both rest on.
 */
@NullMarked
package io.joinreach.indexer.cover.planar;

import org.jspecify.annotations.NullMarked;
