/** The kernels that join two covers, and the probes that a pair of selections sends to them. */
@NullMarked
package io.joinreach.core.join;

import org.jspecify.annotations.NullMarked;
