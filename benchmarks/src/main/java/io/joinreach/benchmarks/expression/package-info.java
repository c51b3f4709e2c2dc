/** Unions, differences, filters and lowest common ancestors, and the ways to answer them. */
@NullMarked
package io.joinreach.benchmarks.expression;

import org.jspecify.annotations.NullMarked;
