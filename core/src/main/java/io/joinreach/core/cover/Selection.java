package io.joinreach.core.cover;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.file.Ints;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One target's predecessors in one graph, as disjoint intervals of its cover's slots; or intervals
 * that were worked out from those. For one thread, and reused from target to target.
 *
 * <p>Intervals are numbered from {@link #first} to {@link #end}. Those that the file lists start at
 * 0 and are read in place. A stabbed slot adds one interval for each heavy path above it, at most
 * log n, which have negative numbers and are worked out only when asked for. Intervals ascend,
 * except those that come from links, which are tested through a bit set.
 */
public final class Selection {
  private static final int MAX_HEAVY_PATHS = Integer.SIZE;

  /** A binary search costs about as much as putting this many intervals in a bit set. */
  private static final int SEARCH_COST = 4;

  /** A bulk copy takes longer to begin than this many intervals take one by one. */
  private static final int MAX_COPIED_SINGLY = 4;

  private final StoredCover cover;
  private final SlotSet bits = new SlotSet();
  private final @Nullable LinkSearch linkSearch;
  private final int[] heavyPaths;
  private final Sieve sieve = new Sieve();
  private final int[] single = new int[2];
  private int[] bounds = single;

  private int target = NONE;
  private boolean absent;
  private boolean free;
  private int stab = NONE;
  private boolean climbed;
  private int list;
  private int first;
  private int end;
  private int size;
  private boolean hasBits;
  private long searches;
  private long steps;

  public Selection(StoredCover cover) {
    this.cover = cover;
    linkSearch = cover.links == null ? null : new LinkSearch(cover.links, bits);
    heavyPaths = new int[cover.up == null ? 0 : 2 * MAX_HEAVY_PATHS];
  }

  public StoredCover cover() {
    return cover;
  }

  public void select(int vertex) {
    if (vertex == target) {
      return;
    }
    absent = cover.source(vertex) == NONE;
    long key = cover.intervalKey(vertex);
    int low = (int) key;
    int high = (int) (key >>> Integer.SIZE);
    if (low >= 0) {
      setInterval(low, high);
    } else if (high > 0) {
      setList(~low, high);
    } else {
      followLinks(~low);
    }
    stab = cover.up == null ? NONE : cover.stab(vertex);
    climbed = stab == NONE;
    target = vertex;
    free = false;
  }

  /** Selects the start of a ranking's line. */
  public void selectPrefix(int slots) {
    dropTarget(false);
    setInterval(0, slots);
  }

  /** Selects any intervals of a plain cover. They are read in place, so they must not change. */
  public void adopt(IntervalList intervals) {
    dropTarget(true);
    bounds = intervals.bounds;
    set(NONE, intervals.count(), intervals.size());
  }

  /** Selects what another selection on the same cover has, which must stay as it is. */
  public void mirror(Selection other) {
    if (other.target != NONE) {
      select(other.target);
    } else {
      dropTarget(other.free);
      bounds = other.bounds;
      set(NONE, other.end, other.size);
    }
  }

  /** Whether the intervals are neither those of one target nor the start of a ranking. */
  public boolean isFree() {
    return free;
  }

  /** The selected vertex, or {@link StoredCover#NONE} for other intervals. */
  public int target() {
    return target;
  }

  /** Whether the graph lacks the target, which is then its only predecessor and has no slot. */
  public boolean isAbsent() {
    return absent;
  }

  public int stab() {
    return stab;
  }

  public int first() {
    if (!climbed) {
      climb();
    }
    return first;
  }

  public int end() {
    return end;
  }

  public int intervalCount() {
    return end - first();
  }

  /** How many slots the intervals hold. */
  public int size() {
    first();
    return size;
  }

  /** An interval's start in the low half and its end in the high half. */
  public long interval(int number) {
    if (number >= 0 && list != NONE) {
      return cover.lists.getPair(list + 2L * number);
    }
    int[] pairs = number < 0 ? heavyPaths : bounds;
    int at = 2 * (number < 0 ? MAX_HEAVY_PATHS + number : number);
    return pairs[at] | (long) pairs[at + 1] << Integer.SIZE;
  }

  /**
   * Writes the start and end of each interval from the given one on, as many as there are or fit,
   * and returns how many intervals that is.
   */
  public int copyIntervals(int number, int[] out) {
    return copyIntervals(number, Math.min(end - number, out.length / 2), out);
  }

  int copyIntervals(int number, int count, int[] out) {
    if (count > MAX_COPIED_SINGLY) {
      return copyInBulk(number, count, out);
    }
    for (int i = 0; i < count; i++) {
      long interval = interval(number + i);
      out[2 * i] = from(interval);
      out[2 * i + 1] = to(interval);
    }
    return count;
  }

  private int copyInBulk(int number, int count, int[] out) {
    int paths = Math.clamp(-number, 0, count);
    if (paths > 0) {
      System.arraycopy(heavyPaths, heavyPaths.length + 2 * number, out, 0, 2 * paths);
    }
    if (paths < count && list != NONE) {
      cover.lists.copy(list + 2L * (number + paths), out, 2 * paths, 2 * (count - paths));
    } else if (paths < count) {
      System.arraycopy(bounds, 2 * (number + paths), out, 2 * paths, 2 * (count - paths));
    }
    return count;
  }

  /** Of intervals that ascend, the first that ends after a slot; or {@link #end}. */
  int firstEndingAfter(int slot) {
    int low = first();
    int high = end;
    while (low < high) {
      int middle = (low + high) >> 1;
      if (to(interval(middle)) <= slot) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public static int from(long interval) {
    return (int) interval;
  }

  public static int to(long interval) {
    return (int) (interval >>> Integer.SIZE);
  }

  /** The greatest height that matches in an interval of a cover with heights. */
  public int cap(int number) {
    return cover.lists.get(list + 2L * end + number);
  }

  public boolean contains(int vertex) {
    if (absent) {
      return vertex == target;
    }
    return hasBits ? bits.bit(cover.source(vertex)) == 1 : firstMatch(vertex) < end;
  }

  /** Keeps, in order, those of {@code count} vertices that are selected, and counts them. */
  public int retain(int[] vertices, int offset, int count) {
    steps += count;
    boolean testsSlots = count > 0 && cover.plain && intervalCount() > 0;
    if (testsSlots && !hasBits && intervalCount() <= Sieve.MAX_INTERVALS) {
      return sieve.retain(this, vertices, offset, count);
    }
    int kept = offset;
    if (testsSlots && bitsPayFor(count)) {
      for (int i = offset; i < offset + count; i++) {
        int vertex = vertices[i];
        vertices[kept] = vertex;
        kept += bits.bit(cover.source(vertex));
      }
    } else {
      for (int i = offset; i < offset + count; i++) {
        int vertex = vertices[i];
        vertices[kept] = vertex;
        kept += contains(vertex) ? 1 : 0;
      }
    }
    return kept - offset;
  }

  /** Whether a vertex may match in several intervals. */
  public boolean overlaps() {
    return cover.overlapping;
  }

  /** Whether an interval may hold vertices that another has too, or that are above its cap. */
  public boolean needsSifting() {
    return cover.overlapping || cover.heights != null;
  }

  /**
   * Of vertices found in the given interval, keeps those that match there and in none before it.
   * That reports each once with no memory of what was reported, and so across pages too.
   */
  public int sift(int number, int[] vertices, int offset, int count) {
    if (!needsSifting()) {
      return count;
    }
    int kept = offset;
    for (int i = offset; i < offset + count; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      kept += firstMatch(vertex) == number ? 1 : 0;
    }
    return kept - offset;
  }

  public long steps() {
    return steps;
  }

  public long heapBytes() {
    return (linkSearch == null ? 0 : linkSearch.heapBytes())
        + (long) Long.BYTES * bits.words.length;
  }

  /** How much more it may come to hold, all at once, when many vertices are tested. */
  public long bytesToCome() {
    boolean mayTakeBits = bits.words.length == 0 && end - first > Sieve.MAX_INTERVALS;
    return mayTakeBits ? cover.slotCount() / Byte.SIZE : 0;
  }

  private void dropTarget(boolean isFree) {
    target = NONE;
    absent = false;
    free = isFree;
    stab = NONE;
    climbed = true;
  }

  @SuppressWarnings("ReferenceEquality") // It is the array itself that matters.
  private void setInterval(int from, int to) {
    single[0] = from;
    single[1] = to;
    // Storing a reference costs a collector's barrier, and this is on the path of every query.
    if (bounds != single) {
      bounds = single;
    }
    set(NONE, from < to ? 1 : 0, to - from);
  }

  private void setList(int header, int count) {
    set(header + 1, count, cover.lists.get(header));
  }

  private void followLinks(int record) {
    LinkSearch search = Objects.requireNonNull(linkSearch);
    bits.reset(cover.slotCount());
    steps += search.run(record);
    bounds = search.bounds;
    set(NONE, search.intervalCount, search.slotCount);
    hasBits = true;
  }

  private void set(int listStart, int count, int slots) {
    list = listStart;
    first = 0;
    end = count;
    size = slots;
    hasBits = false;
    searches = 0;
  }

  /** Adds, from the stabbed slot up to its root, the part of each heavy path on the way. */
  private void climb() {
    Ints up = Objects.requireNonNull(cover.up);
    int at = heavyPaths.length;
    int slots = 0;
    for (int slot = stab; slot != NONE; ) {
      int above = up.get(slot);
      int head = above < 0 ? slot : above;
      heavyPaths[--at] = slot + 1;
      heavyPaths[--at] = head;
      slots += slot + 1 - head;
      slot = ~up.get(head) - 1;
    }
    first = at / 2 - MAX_HEAVY_PATHS;
    size += slots;
    steps -= first;
    climbed = true;
  }

  /** The first interval in which the vertex matches, or {@link #end}. */
  private int firstMatch(int vertex) {
    int source = cover.source(vertex);
    if (source >= NONE) {
      return source == NONE ? end : match(source);
    }
    int slots = StoredCover.listOfSource(source);
    int count = cover.sources.get(slots);
    for (int i = 1; i <= count; i++) {
      int number = match(cover.sources.get(slots + i));
      if (number < end) {
        return number;
      }
    }
    return end;
  }

  /** The interval in which the slot matches, or {@link #end}. */
  private int match(int slot) {
    int number = first();
    if (number == end) {
      return end;
    }
    for (int left = end - number; left > 1; left -= left >>> 1) {
      int middle = number + (left >>> 1);
      number = from(interval(middle)) <= slot ? middle : number;
    }
    steps++;
    long found = interval(number);
    boolean inside = from(found) <= slot && slot < to(found);
    Ints heights = cover.heights;
    return inside && (heights == null || heights.get(slot) <= cap(number)) ? number : end;
  }

  /** Fills the bit set once the searches that it would have saved have cost as much. */
  private boolean bitsPayFor(int moreSearches) {
    if (hasBits) {
      return true;
    }
    searches += moreSearches;
    int from = from(interval(first));
    int to = to(interval(end - 1));
    int cost = intervalCount() + (to - from) / (SEARCH_COST * Long.SIZE);
    if (searches * SEARCH_COST >= cost) {
      bits.reset(cover.slotCount());
      for (int number = first; number < end; number++) {
        long interval = interval(number);
        bits.add(from(interval), to(interval));
      }
      bits.spans(from, to);
      steps += cost;
      hasBits = true;
    }
    return hasBits;
  }
}
