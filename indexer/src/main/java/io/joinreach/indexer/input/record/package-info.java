/** The second stage: the one model of records that every table-like source yields. */
@NullMarked
package io.joinreach.indexer.input.record;

import org.jspecify.annotations.NullMarked;
