/**
 * Languages that write a graph down without records, each behind {@link
 * io.joinreach.indexer.input.notation.Notation}.
 */
@NullMarked
package io.joinreach.indexer.input.notation;

import org.jspecify.annotations.NullMarked;
