package io.joinreach.core.operator;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.set.HolderSet;
import org.jspecify.annotations.Nullable;

/** A test of a property, such as {@code rank = species}. */
public final class PropertyOperator extends Operator {
  private final StoredProperty property;
  private final GatheredSet codes;
  private final HolderSet holders;

  // Where a vertex may hold two of the values, each value's holders are gathered in turn.
  private final GatheredSet currentCode;
  private final HolderSet currentHolders;
  private final GatheredSet gathered;
  private int begun;

  /** The vertices pass that hold a value of {@code codes}, which may change between rounds. */
  public PropertyOperator(Workbench bench, StoredProperty property, GatheredSet codes) {
    super(bench);
    this.property = property;
    this.codes = codes;
    holders = new HolderSet(property, codes);
    currentCode = new GatheredSet(property.valueCount());
    currentHolders = new HolderSet(property, currentCode);
    gathered = new GatheredSet(bench.index.vertexCount());
  }

  @Override
  public long heapBytes() {
    return gathered.heapBytes();
  }

  @Override
  void begin() {
    begun = 0;
    gathered.clear();
  }

  @Override
  @Nullable VertexSet advance() {
    if (codes.size() <= 1 || property.isSingleValued()) {
      bench.charge(codes.size());
      return holders.recount();
    }
    while (begun == 0 || bench.gather(currentHolders, gathered)) {
      if (begun == codes.size()) {
        return gathered;
      }
      currentCode.set(codes.get(begun++));
      currentHolders.recount().start();
    }
    return null;
  }

  @Override
  Verdict advanceTest(int vertex) {
    return Verdict.of(holders.contains(vertex));
  }
}
