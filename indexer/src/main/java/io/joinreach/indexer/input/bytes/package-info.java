/** The first stage: files, pipes and folders of parts, decompressed and decoded. */
@NullMarked
package io.joinreach.indexer.input.bytes;

import org.jspecify.annotations.NullMarked;
