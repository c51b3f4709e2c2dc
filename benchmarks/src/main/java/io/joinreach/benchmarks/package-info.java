/** The benchmark suite's command, which runs each job of each part in a JVM of its own. */
@NullMarked
package io.joinreach.benchmarks;

import org.jspecify.annotations.NullMarked;
