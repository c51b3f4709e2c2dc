package io.joinreach.indexer.input.score;

import io.joinreach.core.score.ScoreUnit;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.stream.LongStream;

/** A list of exact decimals, with no object for any that has at most 18 digits. */
public final class Decimals {
  static final int LONG_DIGITS = 18;
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> 10 * power).limit(LONG_DIGITS + 1).toArray();

  private final LongArrayList unscaled = new LongArrayList();

  /** Ends after the last that is not zero, so integers have none. */
  private final ShortArrayList scales = new ShortArrayList();

  private final Int2ObjectMap<BigDecimal> large = new Int2ObjectOpenHashMap<>();

  public int size() {
    return unscaled.size();
  }

  void add(long digits, int scale) {
    unscaled.add(digits);
    setScale(size() - 1, scale);
  }

  public void add(BigDecimal value) {
    add(0, 0);
    set(size() - 1, value);
  }

  public void set(int index, BigDecimal value) {
    if (value.unscaledValue().bitLength() < Long.SIZE && value.scale() == (short) value.scale()) {
      unscaled.set(index, value.unscaledValue().longValue());
      setScale(index, value.scale());
      large.remove(index);
    } else {
      large.put(index, value);
    }
  }

  public BigDecimal get(int index) {
    BigDecimal value = large.get(index);
    return value != null ? value : BigDecimal.valueOf(unscaled.getLong(index), scale(index));
  }

  /** Ranks all but the given ones, of which there must be some. Uses the list up. */
  public Levels levels(BitSet unranked, ScoreUnit unit) {
    int scale = 0;
    for (int i = 0; i < scales.size(); i++) {
      scale = Math.max(scale, scales.getShort(i));
    }
    if (!large.isEmpty() || !(scales.isEmpty() || fitsFixedPoint(scale))) {
      return Levels.ofDecimals(this::get, size(), unranked, unit);
    }
    long[] digits = unscaled.elements();
    for (int i = 0; !scales.isEmpty() && i < size(); i++) {
      digits[i] *= POWERS_OF_TEN[scale - scale(i)];
    }
    return Levels.ofFixedPoint(digits, size(), unranked, scale, unit);
  }

  private boolean fitsFixedPoint(int scale) {
    for (int i = 0; i < size(); i++) {
      int zeros = scale - scale(i);
      long digits = unscaled.getLong(i);
      if (zeros > LONG_DIGITS
          || Math.multiplyHigh(digits, POWERS_OF_TEN[zeros])
              != (digits * POWERS_OF_TEN[zeros]) >> 63) {
        return false;
      }
    }
    return true;
  }

  private int scale(int index) {
    return index < scales.size() ? scales.getShort(index) : 0;
  }

  private void setScale(int index, int scale) {
    while (scale != 0 && scales.size() <= index) {
      scales.add((short) 0);
    }
    if (index < scales.size()) {
      scales.set(index, (short) scale);
    }
  }
}
