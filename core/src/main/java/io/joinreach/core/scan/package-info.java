/** The innermost loops of queries, each with vectors and without. */
@NullMarked
package io.joinreach.core.scan;

import org.jspecify.annotations.NullMarked;
