package io.joinreach.core.set;

import io.joinreach.core.file.Ints;
import io.joinreach.core.join.Listing;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.VertexSet;
import java.nio.ByteBuffer;
import java.util.function.IntPredicate;

/**
 * The vertices that hold any of some values of a property. Either there is one value at most, or no
 * vertex has two, so none is listed twice.
 */
public final class HolderSet implements VertexSet {
  private final StoredProperty property;
  private final GatheredSet codes;
  private final IntPredicate isWanted;
  private int size;

  /** How many of the codes have been begun. */
  private int begun;

  private int next;
  private int end;

  public HolderSet(StoredProperty property, GatheredSet codes) {
    this.property = property;
    this.codes = codes;
    isWanted = codes::contains;
  }

  /** Follows a change of the codes. */
  public HolderSet recount() {
    long sum = 0;
    for (int i = 0; i < codes.size(); i++) {
      sum += property.holdersEnd(codes.get(i)) - property.holdersStart(codes.get(i));
    }
    size = (int) sum;
    return this;
  }

  @Override
  public int sizeBound() {
    return size;
  }

  @Override
  public long countQuickly() {
    return size;
  }

  @Override
  public void start() {
    begun = 0;
    next = 0;
    end = 0;
    nextValue();
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    int count = 0;
    while (count < limit && !done()) {
      int length = Math.min(limit - count, end - next);
      property.holders().copy(next, out, offset + count, length);
      next += length;
      count += length;
      if (next == end) {
        nextValue();
      }
    }
    return count;
  }

  @Override
  public boolean done() {
    return next == end;
  }

  @Override
  public void save(ByteBuffer out) {
    out.putInt(begun - 1).putInt(next);
  }

  @Override
  public void restore(ByteBuffer in) {
    begun = Listing.within(in.getInt(), 0, codes.size());
    nextValue();
    next = Listing.within(in.getInt(), next, end);
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    if (codes.size() == 1 && property.isSingleValued()) {
      return retainHolders(property.codes(), codes.get(0), vertices, offset, count);
    }
    int kept = offset;
    for (int i = offset; i < offset + count; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      kept += contains(vertex) ? 1 : 0;
    }
    return kept - offset;
  }

  private static int retainHolders(Ints all, int wanted, int[] vertices, int offset, int count) {
    int kept = offset;
    for (int i = offset; i < offset + count; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      int differing = all.get(vertex) ^ wanted;
      kept += ~(differing | -differing) >>> 31;
    }
    return kept - offset;
  }

  public boolean contains(int vertex) {
    return property.holdsAny(vertex, isWanted);
  }

  /** Every value has a holder, so this finds one unless no value is left. */
  private void nextValue() {
    if (begun < codes.size()) {
      int code = codes.get(begun++);
      next = property.holdersStart(code);
      end = property.holdersEnd(code);
    }
  }
}
