/** What an index is built from: numbered names, with graphs, rankings and properties. */
@NullMarked
package io.joinreach.indexer.dataset;

import org.jspecify.annotations.NullMarked;
