package io.joinreach.indexer.input.record;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A stream of rows. */
public interface Rows {
  /** The next row, which is good until the next call, or null at and after the end. */
  @Nullable Row next() throws IOException;
}
