/** The cover of a lattice by blocks, and the test of whether a DAG is one. */
@NullMarked
package io.joinreach.indexer.cover.lattice;

import org.jspecify.annotations.NullMarked;
