/** Reads graphs and rankings from users' files into numbered vertices, arcs and levels. */
@NullMarked
package io.joinreach.indexer.input;

import org.jspecify.annotations.NullMarked;
