/** What an operator can see: the log and the metrics. */
@NullMarked
package io.joinreach.server.telemetry;

import org.jspecify.annotations.NullMarked;
