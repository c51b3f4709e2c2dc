/**
 * What the text of one cell may mean, whatever its source: no value, an id, a list, a path or a
 * score.
 */
@NullMarked
package io.joinreach.indexer.input.value;

import org.jspecify.annotations.NullMarked;
