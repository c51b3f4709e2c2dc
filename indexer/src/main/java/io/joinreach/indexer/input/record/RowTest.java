package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.InputException;

/** Says which rows are kept. It sees each row once, in order. */
public interface RowTest {
  boolean passes(Row row) throws InputException;
}
