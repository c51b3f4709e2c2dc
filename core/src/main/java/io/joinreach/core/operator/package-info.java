/** What works out each kind of term, a slice at a time, in the cheapest form at hand. */
@NullMarked
package io.joinreach.core.operator;

import org.jspecify.annotations.NullMarked;
