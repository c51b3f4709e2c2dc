/** What the user said about an input, and how we tell the user what became of it. */
@NullMarked
package io.joinreach.indexer.input.spec;

import org.jspecify.annotations.NullMarked;
