/** The parts that measure a server from a client in another process. */
@NullMarked
package io.joinreach.benchmarks.loopback;

import org.jspecify.annotations.NullMarked;
