/** From an expression to its operators: names are bound, and a plan is made and run. */
@NullMarked
package io.joinreach.core.evaluation;

import org.jspecify.annotations.NullMarked;
