package io.joinreach.core.set;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.query.VertexSet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that are in each of some sets and in none of some others. Nothing is worked out
 * ahead: the smallest of the first kind is listed, and the rest filter it.
 */
public final class Intersection implements VertexSet {
  /** A count tests up to this many excluded vertices one by one. */
  private static final int MAX_DISCOUNTED = 64;

  private final int vertexCount;

  /** The smallest comes first. */
  private final List<VertexSet> required = new ArrayList<>();

  private final List<VertexSet> excluded = new ArrayList<>();
  private final Rejector rejector = new Rejector();
  private final int[] one = new int[1];

  public Intersection(int vertexCount) {
    this.vertexCount = vertexCount;
  }

  /** Forgets all sets. At least one must then be required. */
  public Intersection clear() {
    required.clear();
    excluded.clear();
    return this;
  }

  public Intersection require(VertexSet set) {
    required.add(set);
    if (required.size() > 1 && set.sizeBound() < sizeBound()) {
      Collections.swap(required, 0, required.size() - 1);
    }
    return this;
  }

  public Intersection exclude(VertexSet set) {
    if (set.sizeBound() > 0) {
      excluded.add(set);
    }
    return this;
  }

  /** This set, or the one that it consists of. */
  public VertexSet simplest() {
    return required.size() == 1 && excluded.isEmpty() ? required.getFirst() : this;
  }

  @Override
  public int sizeBound() {
    return required.getFirst().sizeBound();
  }

  @Override
  public long countQuickly() {
    long count =
        required.size() == 1 && excluded.size() <= 1 ? required.getFirst().countQuickly() : -1;
    if (count < 0 || excluded.isEmpty()) {
      return count;
    }
    if (count == vertexCount) {
      long others = excluded.getFirst().countQuickly();
      return others < 0 ? -1 : count - others;
    }
    if (excluded.getFirst() instanceof GatheredSet few && few.size() <= MAX_DISCOUNTED) {
      for (int i = 0; i < few.size(); i++) {
        one[0] = few.get(i);
        count -= required.getFirst().retain(one, 0, 1);
      }
      return count;
    }
    return -1;
  }

  @Override
  public void start() {
    required.getFirst().start();
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    return filter(1, out, offset, required.getFirst().fill(out, offset, limit), null, null);
  }

  @Override
  public boolean done() {
    return required.getFirst().done();
  }

  @Override
  public void save(ByteBuffer out) {
    required.getFirst().save(out);
  }

  @Override
  public void restore(ByteBuffer in) {
    required.getFirst().restore(in);
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    return filter(0, vertices, offset, count, null, null);
  }

  @Override
  public int retainGiven(
      int[] vertices, int offset, int count, @Nullable Selection known, @Nullable Selection other) {
    return filter(0, vertices, offset, count, known, other);
  }

  @Override
  public @Nullable Selection within(StoredCover cover) {
    for (int i = 0; i < required.size(); i++) {
      Selection selection = required.get(i).within(cover);
      if (selection != null) {
        return selection;
      }
    }
    return null;
  }

  private int filter(
      int first,
      int[] vertices,
      int offset,
      int candidates,
      @Nullable Selection known,
      @Nullable Selection other) {
    int count = candidates;
    for (int i = first; i < required.size() && count > 0; i++) {
      count = required.get(i).retainGiven(vertices, offset, count, known, other);
    }
    for (int i = 0; i < excluded.size() && count > 0; i++) {
      count = rejector.reject(excluded.get(i), vertices, offset, count);
    }
    return count;
  }
}
