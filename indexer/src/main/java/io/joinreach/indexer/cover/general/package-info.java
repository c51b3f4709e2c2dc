/** The tree cover, which serves every graph. */
@NullMarked
package io.joinreach.indexer.cover.general;

import org.jspecify.annotations.NullMarked;
