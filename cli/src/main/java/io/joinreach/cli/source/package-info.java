/** Where answers come from: an index file or a server, behind one interface. */
@NullMarked
package io.joinreach.cli.source;

import org.jspecify.annotations.NullMarked;
