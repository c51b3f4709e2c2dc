/** Records from JSON, wherever in a document they lie. */
@NullMarked
package io.joinreach.indexer.input.record.json;

import org.jspecify.annotations.NullMarked;
