/** The parts that measure reading, building and starting. */
@NullMarked
package io.joinreach.benchmarks.building;

import org.jspecify.annotations.NullMarked;
