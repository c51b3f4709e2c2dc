/** Those who answer in process: the index and its peers, and the check that they agree. */
@NullMarked
package io.joinreach.benchmarks.contender;

import org.jspecify.annotations.NullMarked;
