/**
 * How a call runs: in slices on its event loop, with flow control, cancellation and limits. What it
 * answers is the business of the rpc package.
 */
@NullMarked
package io.joinreach.server.call;

import org.jspecify.annotations.NullMarked;
