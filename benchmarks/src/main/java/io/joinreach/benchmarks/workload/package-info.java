/** What is asked: joins, real or generated, and the targets of their queries. */
@NullMarked
package io.joinreach.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
