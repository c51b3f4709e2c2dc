package io.joinreach.core.set;

import static io.joinreach.core.cover.StoredCover.NONE;
import static io.joinreach.core.query.Derived.INT;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.Ints;
import io.joinreach.core.kernel.RankedBits;
import io.joinreach.core.property.StoredProperty;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.function.IntUnaryOperator;

/**
 * A plain cover's line with only the holders of one value left on it. An interval of the line is an
 * interval here too, found in O(1) time, so a filter costs only its results. Immutable.
 *
 * <p>It takes four bytes for each holder and a bit and a half for each slot, so it is made only for
 * common values. A rare one is cheap anyway: its holders are listed, and tested against the line.
 */
public final class HolderLine implements IntUnaryOperator {
  /** A value is common if one vertex in so many holds it. */
  private static final int COMMON_SHARE = 64;

  /** Which line and value. The cover and the property are compared by identity. */
  public record Key(StoredCover cover, StoredProperty property, int code) {
    public HolderLine make(SegmentAllocator memory) {
      return new HolderLine(this, memory);
    }
  }

  final int code;
  final Ints vertices;
  private final RankedBits holding;

  private HolderLine(Key key, SegmentAllocator memory) {
    code = key.code();
    StoredCover cover = key.cover();
    StoredProperty property = key.property();
    long[] words = new long[RankedBits.words(cover.slotCount())];
    int count = 0;
    for (int i = property.holdersStart(code); i < property.holdersEnd(code); i++) {
      int slot = cover.source(property.holders().get(i));
      if (slot != NONE) {
        words[slot >>> 6] |= 1L << slot;
        count++;
      }
    }
    MemorySegment inOrder = memory.allocate(INT, count);
    long next = 0;
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        int slot = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        inOrder.setAtIndex(INT, next++, cover.line().get(slot));
      }
    }
    vertices = new Ints(inOrder);
    holding =
        new RankedBits(
            new Ints(memory.allocateFrom(INT, RankedBits.encode(words))), cover.slotCount());
  }

  public static boolean isCommon(int holders, int vertexCount) {
    return (long) holders * COMMON_SHARE >= vertexCount;
  }

  /** How many holders come before a slot of the whole line. */
  @Override
  public int applyAsInt(int slot) {
    return holding.onesBefore(0, slot);
  }
}
