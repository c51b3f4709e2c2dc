/** The parts that set SQL databases beside the server. */
@NullMarked
package io.joinreach.benchmarks.database;

import org.jspecify.annotations.NullMarked;
