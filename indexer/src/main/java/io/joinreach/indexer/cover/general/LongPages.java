package io.joinreach.indexer.cover.general;

import java.util.ArrayList;
import java.util.List;

/** A list of longs that grows a page at a time, so that it never needs room for a second copy. */
final class LongPages {
  private static final int PAGE = 1 << 15;

  private final List<long[]> pages = new ArrayList<>();
  private int size;

  int size() {
    return size;
  }

  long get(int index) {
    return pages.get(index / PAGE)[index % PAGE];
  }

  void append(long[] values, int count) {
    for (int done = 0; done < count; ) {
      if (size % PAGE == 0) {
        pages.add(new long[PAGE]);
      }
      int chunk = Math.min(count - done, PAGE - size % PAGE);
      System.arraycopy(values, done, pages.getLast(), size % PAGE, chunk);
      done += chunk;
      size += chunk;
    }
  }

  void copy(int from, long[] out, int offset, int count) {
    for (int done = 0; done < count; ) {
      int at = from + done;
      int chunk = Math.min(count - done, PAGE - at % PAGE);
      System.arraycopy(pages.get(at / PAGE), at % PAGE, out, offset + done, chunk);
      done += chunk;
    }
  }
}
