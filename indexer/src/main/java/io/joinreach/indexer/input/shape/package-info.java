/** The last stage: selected records become arcs or ranks. */
@NullMarked
package io.joinreach.indexer.input.shape;

import org.jspecify.annotations.NullMarked;
