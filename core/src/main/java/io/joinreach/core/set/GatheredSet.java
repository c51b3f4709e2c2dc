package io.joinreach.core.set;

import io.joinreach.core.join.Listing;
import io.joinreach.core.query.VertexSet;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Numbers that were added one by one, and are listed in that order. Past a few, they are marked in
 * a bit set too, whose pages are made as they are needed. So time and memory follow the members,
 * not the index.
 */
public final class GatheredSet implements VertexSet {
  private static final int MAX_UNMARKED = 8;
  private static final int PAGE_SHIFT = 15;
  private static final int PAGE_WORDS = 1 << (PAGE_SHIFT - 6);

  /** Stands for every page that has no member yet. It is never written. */
  private static final long[] BLANK = new long[PAGE_WORDS];

  private final int universe;
  private long[][] pages = {};
  private int pageCount;
  private int[] members = new int[MAX_UNMARKED];
  private int size;
  private int next;

  /** An empty set of numbers below {@code universe}. */
  public GatheredSet(int universe) {
    this.universe = universe;
  }

  public int size() {
    return size;
  }

  /** The member that was added after {@code number} others. */
  public int get(int number) {
    return members[number];
  }

  public void clear() {
    if (size > MAX_UNMARKED) {
      unmark();
    }
    size = 0;
  }

  /** Makes this the only member. */
  public void set(int member) {
    clear();
    members[size++] = member;
  }

  public void add(int member) {
    if (contains(member)) {
      return;
    }
    if (size == members.length) {
      members = Arrays.copyOf(members, (int) Math.min(2L * size, universe));
    }
    members[size++] = member;
    if (size == MAX_UNMARKED + 1) {
      startMarking();
    } else if (size > MAX_UNMARKED) {
      mark(member);
    }
  }

  public void addAll(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      add(numbers[i]);
    }
  }

  public boolean contains(int number) {
    if (size > MAX_UNMARKED) {
      return (pages[number >>> PAGE_SHIFT][wordOf(number)] >>> number & 1) != 0;
    }
    boolean found = false;
    for (int i = 0; i < size; i++) {
      found |= members[i] == number;
    }
    return found;
  }

  public long heapBytes() {
    return (long) Integer.BYTES * (members.length + pages.length)
        + (long) Long.BYTES * PAGE_WORDS * pageCount;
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
    next = 0;
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    int count = Math.min(limit, size - next);
    System.arraycopy(members, next, out, offset, count);
    next += count;
    return count;
  }

  @Override
  public boolean done() {
    return next == size;
  }

  @Override
  public void save(ByteBuffer out) {
    out.putInt(next);
  }

  @Override
  public void restore(ByteBuffer in) {
    next = Listing.within(in.getInt(), 0, size);
  }

  @Override
  public int retain(int[] vertices, int offset, int count) {
    int kept = offset;
    for (int i = offset; i < offset + count; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      kept += contains(vertex) ? 1 : 0;
    }
    return kept - offset;
  }

  private void startMarking() {
    if (pages.length == 0) {
      pages = new long[(universe >>> PAGE_SHIFT) + 1][];
      Arrays.fill(pages, BLANK);
    }
    for (int i = 0; i < size; i++) {
      mark(members[i]);
    }
  }

  private void mark(int member) {
    int page = member >>> PAGE_SHIFT;
    if (pages[page] == BLANK) {
      pages[page] = new long[PAGE_WORDS];
      pageCount++;
    }
    pages[page][wordOf(member)] |= 1L << member;
  }

  private void unmark() {
    if (size < pageCount * (PAGE_WORDS / 8)) {
      for (int i = 0; i < size; i++) {
        pages[members[i] >>> PAGE_SHIFT][wordOf(members[i])] = 0;
      }
      return;
    }
    for (long[] page : pages) {
      if (page != BLANK) {
        Arrays.fill(page, 0);
      }
    }
  }

  private static int wordOf(int number) {
    return number >>> 6 & (PAGE_WORDS - 1);
  }
}
