/** Builds an index file: input, then graphs, covers and a plan of kernels. */
@NullMarked
package io.joinreach.indexer;

import org.jspecify.annotations.NullMarked;
