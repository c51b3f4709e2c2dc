/** The {@code path} and {@code tree} methods, for graphs without an undirected cycle. */
@NullMarked
package io.joinreach.indexer.cover.forest;

import org.jspecify.annotations.NullMarked;
