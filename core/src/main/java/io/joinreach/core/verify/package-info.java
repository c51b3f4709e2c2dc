/** Checks an index's answers against plain search over the arcs that it stores. */
@NullMarked
package io.joinreach.core.verify;

import org.jspecify.annotations.NullMarked;
