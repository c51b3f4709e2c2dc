/** Chooses a cover for each graph and kernels for each pair of covers, and writes them. */
@NullMarked
package io.joinreach.indexer.plan;

import org.jspecify.annotations.NullMarked;
