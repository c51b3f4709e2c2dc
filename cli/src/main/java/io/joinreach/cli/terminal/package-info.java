/** The standard streams, and writing to them so that users' text stays text. */
@NullMarked
package io.joinreach.cli.terminal;

import org.jspecify.annotations.NullMarked;
