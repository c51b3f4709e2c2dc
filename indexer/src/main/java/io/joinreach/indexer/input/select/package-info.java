/** The third stage: which records count, and which of their columns hold what. */
@NullMarked
package io.joinreach.indexer.input.select;

import org.jspecify.annotations.NullMarked;
