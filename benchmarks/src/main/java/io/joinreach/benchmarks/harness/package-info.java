/** What the parts of the suite share: their contract, settings and child processes. */
@NullMarked
package io.joinreach.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
