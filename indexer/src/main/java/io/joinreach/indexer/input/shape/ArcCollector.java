package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.util.BitSet;

/** Gathers the arcs and lone vertices of a file whose rows name them directly. */
final class ArcCollector implements AutoCloseable {
  private final Names names;
  private final NameQueue queue;
  private final Input input;

  /** Which pairs are no arc, but one vertex twice. */
  private final BitSet lone = new BitSet();

  private final BitSet members = new BitSet();
  private int[] ends = {};

  ArcCollector(Names names, Input input) {
    this.names = names;
    this.queue = new NameQueue(names, input);
    this.input = input;
  }

  /** The number of arcs and lone vertices so far, which is the index of the next. */
  int size() {
    return queue.size() / 2;
  }

  /** Adds the tail of an arc, or the head that must follow it. */
  void addEnd(long line, byte[] prefix, byte[] bytes, int from, int to) throws InputException {
    queue.add(line, prefix, bytes, from, to);
  }

  void addLone(byte[] prefix, Row row, int field) throws InputException {
    lone.set(size());
    addEnd(row.line(), prefix, row.bytes(), row.start(field), row.end(field));
    addEnd(row.line(), prefix, row.bytes(), row.start(field), row.end(field));
  }

  /** Ends the adding, and waits for the names to be numbered. */
  void drain() throws InputException {
    ends = queue.finish();
    long[] words = new long[names.size() / Long.SIZE + 1];
    for (int vertex : ends) {
      words[vertex / Long.SIZE] |= 1L << vertex;
    }
    members.or(BitSet.valueOf(words));
  }

  int lastTail() {
    return ends[ends.length - 2];
  }

  boolean has(int vertex) {
    return members.get(vertex);
  }

  /** Once drained, gives what was added as a lone vertex an arc after all. */
  void attach(int index, int head) {
    lone.clear(index);
    ends[2 * index + 1] = head;
  }

  /** Once drained, the graph. */
  ArcList finish() throws InputException {
    if (ends.length == 0) {
      throw input.empty();
    }
    int pairs = ends.length / 2;
    int[] from = new int[pairs - lone.cardinality()];
    int[] to = new int[from.length];
    for (int pair = 0, arc = 0; pair < pairs; pair++) {
      if (!lone.get(pair)) {
        from[arc] = ends[2 * pair];
        to[arc++] = ends[2 * pair + 1];
      }
    }
    if (!lone.isEmpty()) {
      input.note(Wording.count(lone.cardinality(), "row") + " with a vertex but no arc");
    }
    return new ArcList(input.spec().name(), from, to, members);
  }

  @Override
  public void close() {
    queue.close();
  }
}
