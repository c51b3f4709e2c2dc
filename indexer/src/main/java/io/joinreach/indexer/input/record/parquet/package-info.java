/** Records from Parquet. */
@NullMarked
package io.joinreach.indexer.input.record.parquet;

import org.jspecify.annotations.NullMarked;
