/** What was measured, and the tables and the chart that show it. */
@NullMarked
package io.joinreach.benchmarks.report;

import org.jspecify.annotations.NullMarked;
