/** Standards that keep a graph in records, each described by where those lie and what they mean. */
@NullMarked
package io.joinreach.indexer.input.document;

import org.jspecify.annotations.NullMarked;
