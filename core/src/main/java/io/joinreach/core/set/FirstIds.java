package io.joinreach.core.set;

import io.joinreach.core.join.IdRange;
import io.joinreach.core.query.VertexSet;
import java.nio.ByteBuffer;

/** The ids below a bound: every vertex, or every listed one. */
public final class FirstIds implements VertexSet {
  private final int end;
  private final IdRange ids = new IdRange();

  public FirstIds(int end) {
    this.end = end;
  }

  @Override
  public int sizeBound() {
    return end;
  }

  @Override
  public long countQuickly() {
    return end;
  }

  @Override
  public void start() {
    ids.start(0, end);
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    return ids.fill(out, offset, limit);
  }

  @Override
  public boolean done() {
    return ids.done();
  }

  @Override
  public void save(ByteBuffer out) {
    ids.save(out);
  }

  @Override
  public void restore(ByteBuffer in) {
    ids.restore(in);
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    int kept = offset;
    for (int i = offset; i < offset + count; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      kept += vertex < end ? 1 : 0;
    }
    return kept - offset;
  }
}
