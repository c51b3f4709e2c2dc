/** What each RPC answers. */
@NullMarked
package io.joinreach.server.rpc;

import org.jspecify.annotations.NullMarked;
