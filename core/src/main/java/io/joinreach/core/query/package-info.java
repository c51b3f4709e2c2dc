/**
 * Opens an index and answers questions on it. An {@link io.joinreach.core.query.Index} is immutable
 * and shared; each thread has its own query and cursor, and reuses them.
 */
@NullMarked
package io.joinreach.core.query;

import org.jspecify.annotations.NullMarked;
