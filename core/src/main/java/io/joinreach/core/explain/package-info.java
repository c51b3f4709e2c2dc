/** Why one vertex does or does not reach another: a path or two scores in each graph. */
@NullMarked
package io.joinreach.core.explain;

import org.jspecify.annotations.NullMarked;
