/** What an operator can set, with the defaults. */
@NullMarked
package io.joinreach.server.options;

import org.jspecify.annotations.NullMarked;
