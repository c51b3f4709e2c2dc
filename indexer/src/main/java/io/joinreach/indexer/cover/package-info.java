/**
 * Describes the predecessors in one acyclic graph as a {@link io.joinreach.indexer.cover.Cover}.
 * Each family of methods has a package beneath this one.
 */
@NullMarked
package io.joinreach.indexer.cover;

import org.jspecify.annotations.NullMarked;
