/** Records from a sheet of an xlsx workbook. */
@NullMarked
package io.joinreach.indexer.input.record.sheet;

import org.jspecify.annotations.NullMarked;
