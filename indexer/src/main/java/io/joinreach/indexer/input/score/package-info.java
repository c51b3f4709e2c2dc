/** A column of numbers, dates, sizes or versions becomes exact levels. */
@NullMarked
package io.joinreach.indexer.input.score;

import org.jspecify.annotations.NullMarked;
