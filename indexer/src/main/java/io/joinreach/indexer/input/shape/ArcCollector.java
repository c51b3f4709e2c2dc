package io.joinreach.indexer.input.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;

/** Gathers the ends of arcs from rows that name them directly, tail and head in turn. */
final class ArcCollector implements AutoCloseable {
  private final Names names;
  private final int firstNew;
  private final NameQueue queue;
  private final Input input;

  ArcCollector(Names names, Input input) {
    this.names = names;
    this.firstNew = names.size();
    this.queue = new NameQueue(names, input);
    this.input = input;
  }

  /** The number of ends so far, which is the place of the next. */
  int size() {
    return queue.size();
  }

  void add(byte[] prefix, Row row, int field) throws InputException {
    add(prefix, row, row.start(field), row.end(field));
  }

  /** Adds a range of a row's bytes. */
  void add(byte[] prefix, Row row, int from, int to) throws InputException {
    queue.add(row.line(), prefix, row.bytes(), from, to);
  }

  void add(byte[] prefix, long line, String name) throws InputException {
    byte[] bytes = name.getBytes(UTF_8);
    queue.add(line, prefix, bytes, 0, bytes.length);
  }

  /** Leaves an end open, so that the other is a vertex without an arc. */
  void addNone(long line) throws InputException {
    add(NameQueue.NO_PREFIX, line, "");
  }

  /** Ends the adding, and waits for the names to be numbered. */
  Ends finish() throws InputException {
    return new Ends(queue.finish(), 2, names, firstNew, input);
  }

  @Override
  public void close() {
    queue.close();
  }
}
