/** Sockets, event loops and the HTTP/2 settings. Knows nothing of indexes. */
@NullMarked
package io.joinreach.server.transport;

import org.jspecify.annotations.NullMarked;
