package io.joinreach.core.operator;

import io.joinreach.core.query.VertexSet;

/** A term whose set is there before any work begins: a value, a parameter or {@code all}. */
public final class GivenOperator extends Operator {
  final VertexSet set;

  public GivenOperator(Workbench bench, VertexSet set) {
    super(bench);
    this.set = set;
  }

  @Override
  VertexSet advance() {
    return set;
  }

  @Override
  public long heapBytes() {
    return 0;
  }
}
