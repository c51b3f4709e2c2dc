/** Prints answers and descriptions in each output format, and runs batch files. */
@NullMarked
package io.joinreach.cli.answer;

import org.jspecify.annotations.NullMarked;
