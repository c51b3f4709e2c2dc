package io.joinreach.indexer.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.core.name.NameHash;
import io.joinreach.core.name.NameSource;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Numbers distinct names in the order in which they first appear, with no object per name.
 *
 * <p>Names are kept as UTF-8 in NFC, packed into pages, so they may total more than 2 GiB. One
 * thread may intern and find. Once it has finished, any number may read names by id.
 */
public final class Names implements NameSource {
  /** In place of an id. */
  public static final int NONE = -1;

  /** The most names there can be: three quarters of the largest hash table. */
  public static final int MAX_SIZE = 3 << 28;

  private static final int PAGE_BITS = 18;
  private static final int PAGE_BYTES = 1 << PAGE_BITS;
  private static final int LENGTH_BITS = 16;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;
  private static final int MIN_SLOTS = 1 << 10;
  private static final int LOOKAHEAD = 128;
  private static final int SLOTS_AHEAD = 4;
  private static final int CACHED_NAMES = 1 << 16;
  private static final long[] NO_SLOTS = {};

  private final long[] likelyPlaces = new long[LOOKAHEAD];
  private final boolean[] bytesSeen = new boolean[1 << Byte.SIZE];
  private byte[][] pages = new byte[4][];
  private int pageCount;
  private int pageUsed = PAGE_BYTES;

  /** By id: page, offset in the page and length, from the high bits to the low. */
  private long[] places = new long[MIN_SLOTS];

  /** Linear probing. A slot holds the hash above id + 1, and is chosen by the hash's top bits. */
  private long[] slots = NO_SLOTS;

  private int shift;
  private int size;

  /** The id of the name, which is given the next free one if it is new. */
  public int intern(String name) {
    return intern(encode(name));
  }

  /** Interns a name that {@link #encode} has made. */
  public int intern(byte[] bytes) {
    if (bytes.length > LENGTH_MASK) {
      throw new IllegalArgumentException("a name of " + bytes.length + " bytes is too long");
    }
    reserve(1);
    return intern(bytes, 0, bytes.length, NameHash.hash(bytes, 0, bytes.length));
  }

  /** The id of the name, or -1. */
  public int find(String name) {
    return find(encode(name));
  }

  /** Finds a name that {@link #encode} has made. */
  public int find(byte[] bytes) {
    reserve(0);
    return (int) slots[probe(bytes, 0, bytes.length, NameHash.hash(bytes, 0, bytes.length))] - 1;
  }

  public String name(int id) {
    long place = places[id];
    return new String(page(place), offset(place), length(id), UTF_8);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int length(int id) {
    return (int) places[id] & LENGTH_MASK;
  }

  @Override
  public void copy(int id, byte[] out, int offset) {
    long place = places[id];
    System.arraycopy(page(place), offset(place), out, offset, length(id));
  }

  /**
   * Interns names that lie end to end, in NFC; an empty one gives {@link #NONE}. Their slots are
   * all touched first: those reads do not depend on one another, so the cache misses of a large
   * table overlap.
   */
  public int[] internAll(byte[] bytes, int[] ends, int[] hashes, int count) {
    reserve(count);
    int[] ids = new int[count];
    for (int first = 0; first < count; first += LOOKAHEAD) {
      int last = Math.min(first + LOOKAHEAD, count);
      if (size > CACHED_NAMES) {
        prefetch(hashes, ids, first, last);
      }
      for (int i = first; i < last; i++) {
        int from = i == 0 ? 0 : ends[i - 1];
        ids[i] = from == ends[i] ? NONE : intern(bytes, from, ends[i], hashes[i]);
      }
    }
    return ids;
  }

  /**
   * Reads the slot, then the place, then the text of each likely match. What is left in scratch
   * means nothing, but keeps the reads from being optimised away.
   */
  private void prefetch(int[] hashes, int[] scratch, int first, int last) {
    for (int i = first; i < last; i++) {
      int slot = hashes[i] >>> shift;
      scratch[i] = (int) (slots[slot] + slots[(slot + SLOTS_AHEAD) & (slots.length - 1)]);
    }
    for (int i = first; i < last; i++) {
      scratch[i] = Math.max((int) slots[firstWithHash(hashes[i], hashes[i] >>> shift)] - 1, 0);
    }
    for (int i = first; i < last; i++) {
      likelyPlaces[i - first] = places[scratch[i]];
    }
    for (int i = first; i < last; i++) {
      long place = likelyPlaces[i - first];
      scratch[i] =
          page(place)[offset(place)] + page(place)[offset(place) + ((int) place & LENGTH_MASK)];
    }
  }

  /**
   * Forgets the names from an id on that are not in use, and closes up the ids of the others.
   *
   * @return the new id of each name from that id on
   */
  public int[] retain(int first, BitSet used) {
    int[] ids = new int[size - first];
    int kept = first;
    for (int id = used.nextSetBit(first); id >= 0; id = used.nextSetBit(id + 1)) {
      places[kept] = places[id];
      ids[id - first] = kept++;
    }
    size = kept;
    slots = NO_SLOTS;
    return ids;
  }

  /** Whether a name has this ASCII character. */
  public boolean contains(int id, char ascii) {
    long place = places[id];
    byte[] page = page(place);
    for (int at = offset(place), end = at + length(id); at < end; at++) {
      if (page[at] == ascii) {
        return true;
      }
    }
    return false;
  }

  /** False if no name has any of these ASCII characters. It takes no time to tell. */
  public boolean anyContains(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (bytesSeen[ascii.charAt(i)]) {
        return true;
      }
    }
    return false;
  }

  /** The first byte of a name that is not empty. */
  public byte first(int id) {
    return page(places[id])[offset(places[id])];
  }

  /** Frees the hash table, which is rebuilt if a name is looked up after all. */
  public void compact() {
    slots = NO_SLOTS;
    places = Arrays.copyOf(places, size);
  }

  public static byte[] encode(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).getBytes(UTF_8);
  }

  private int intern(byte[] bytes, int from, int to, int hash) {
    int slot = probe(bytes, from, to, hash);
    if (slots[slot] == 0) {
      places[size] = store(bytes, from, to - from);
      slots[slot] = entry(hash, size++);
    }
    return (int) slots[slot] - 1;
  }

  /** The slot that holds the name, or the empty one where it belongs. */
  private int probe(byte[] bytes, int from, int to, int hash) {
    int slot = firstWithHash(hash, hash >>> shift);
    while (slots[slot] != 0 && !holds((int) slots[slot] - 1, bytes, from, to)) {
      slot = firstWithHash(hash, (slot + 1) & (slots.length - 1));
    }
    return slot;
  }

  /** The first slot from this one on that is empty or has the hash. */
  private int firstWithHash(int hash, int start) {
    int slot = start;
    while (slots[slot] != 0 && (int) (slots[slot] >>> Integer.SIZE) != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean holds(int id, byte[] bytes, int from, int to) {
    long place = places[id];
    int start = offset(place);
    return Arrays.equals(page(place), start, start + length(id), bytes, from, to);
  }

  private long store(byte[] bytes, int from, int length) {
    if (pageUsed + length >= PAGE_BYTES) {
      if (pageCount == pages.length) {
        pages = Arrays.copyOf(pages, 2 * pageCount);
      }
      pages[pageCount++] = new byte[PAGE_BYTES];
      pageUsed = 0;
    }
    byte[] page = pages[pageCount - 1];
    for (int i = 0; i < length; i++) {
      page[pageUsed + i] = bytes[from + i];
      bytesSeen[bytes[from + i] & 0xFF] = true;
    }
    long address = (long) (pageCount - 1) << PAGE_BITS | pageUsed;
    pageUsed += length;
    return address << LENGTH_BITS | length;
  }

  /** Makes room for this many more names. */
  private void reserve(int more) {
    int needed = size + more;
    if (needed > MAX_SIZE) {
      throw new IllegalStateException("more than the limit of " + MAX_SIZE + " vertices");
    }
    if (needed > places.length) {
      places = Arrays.copyOf(places, needed + needed / 2);
    }
    if (slots.length == 0 || needed > slots.length / 4 * 3) {
      rehash(needed);
    }
  }

  private void rehash(int needed) {
    int capacity = MIN_SLOTS;
    while (needed > capacity / 4 * 3) {
      capacity *= 2;
    }
    long[] old = slots;
    slots = new long[capacity];
    shift = Integer.numberOfLeadingZeros(capacity - 1);
    for (long entry : old) {
      if (entry != 0) {
        insert(entry);
      }
    }
    if (old.length == 0) {
      for (int id = 0; id < size; id++) {
        int start = offset(places[id]);
        insert(entry(NameHash.hash(page(places[id]), start, start + length(id)), id));
      }
    }
  }

  private void insert(long entry) {
    int slot = (int) (entry >>> Integer.SIZE) >>> shift;
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = entry;
  }

  private static long entry(int hash, int id) {
    return (long) hash << Integer.SIZE | (id + 1);
  }

  private byte[] page(long place) {
    return pages[(int) (place >>> (LENGTH_BITS + PAGE_BITS))];
  }

  private static int offset(long place) {
    return (int) (place >>> LENGTH_BITS) & (PAGE_BYTES - 1);
  }
}
