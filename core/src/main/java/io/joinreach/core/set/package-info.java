/** The forms that a set of vertices takes while an expression is evaluated. */
@NullMarked
package io.joinreach.core.set;

import org.jspecify.annotations.NullMarked;
