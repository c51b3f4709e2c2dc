/** What the user is told of inputs once they are read: samples, counts, and signs of a mismatch. */
@NullMarked
package io.joinreach.indexer.input.report;

import org.jspecify.annotations.NullMarked;
