/** The parts that JMH measures: ids in and ids out, on one thread. */
@NullMarked
package io.joinreach.benchmarks.inprocess;

import org.jspecify.annotations.NullMarked;
