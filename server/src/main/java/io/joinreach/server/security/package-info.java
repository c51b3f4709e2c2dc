/** Who may connect and call: TLS and bearer tokens, both reloaded while serving. */
@NullMarked
package io.joinreach.server.security;

import org.jspecify.annotations.NullMarked;
