/**
 * The paper's cover of a general digraph, by as few dipaths of its transitive closure as can be.
 */
@NullMarked
package io.joinreach.indexer.cover.dipath;

import org.jspecify.annotations.NullMarked;
