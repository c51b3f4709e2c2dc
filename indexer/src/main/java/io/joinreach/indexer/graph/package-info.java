/** Directed graphs in flat arrays, and their strong components. */
@NullMarked
package io.joinreach.indexer.graph;

import org.jspecify.annotations.NullMarked;
