/**
 * The geometric search structures that join two covers. A kernel knows nothing of graphs: it stores
 * {@link io.joinreach.core.kernel.Items} and reports those that match a {@link
 * io.joinreach.core.kernel.Probe}.
 */
@NullMarked
package io.joinreach.core.kernel;

import org.jspecify.annotations.NullMarked;
