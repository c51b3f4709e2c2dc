/** The {@code joinreach} command: one class for each of its subcommands. */
@NullMarked
package io.joinreach.cli;

import org.jspecify.annotations.NullMarked;
