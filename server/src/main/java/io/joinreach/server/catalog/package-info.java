/**
 * The live indexes: finds their files, verifies each new version, swaps it in, and unmaps the old
 * one after its last reader. Knows nothing of gRPC.
 */
@NullMarked
package io.joinreach.server.catalog;

import org.jspecify.annotations.NullMarked;
