/** Why one vertex reaches another or is in a set, or why not: paths, scores and values. */
@NullMarked
package io.joinreach.core.explain;

import org.jspecify.annotations.NullMarked;
