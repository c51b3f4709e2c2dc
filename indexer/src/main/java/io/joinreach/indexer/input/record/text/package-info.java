/** Records from delimited, spaced and printed text. */
@NullMarked
package io.joinreach.indexer.input.record.text;

import org.jspecify.annotations.NullMarked;
