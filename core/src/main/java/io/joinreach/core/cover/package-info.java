/** One graph's cover as the index stores it, and the part of it that one target selects. */
@NullMarked
package io.joinreach.core.cover;

import org.jspecify.annotations.NullMarked;
