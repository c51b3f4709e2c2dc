/**
 * The server: puts the catalog, the calls and the transport together, starts them and drains them.
 */
@NullMarked
package io.joinreach.server;

import org.jspecify.annotations.NullMarked;
