/** What an index is built from: numbered names, with the graphs and rankings over them. */
@NullMarked
package io.joinreach.indexer.dataset;

import org.jspecify.annotations.NullMarked;
