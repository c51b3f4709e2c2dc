package io.joinreach.indexer.input.score;

import io.joinreach.core.score.ScoreTable;
import io.joinreach.core.score.ScoreUnit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The distinct scores of a column, and for each row the index of its own among them.
 *
 * @param byRow {@link #UNRANKED} for a row without a score
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record Levels(int[] byRow, ScoreTable.Content scores) {
  public static final int UNRANKED = -1;

  public static Levels ofList(int rows) {
    return new Levels(IntStream.range(0, rows).toArray(), ScoreTable.positions(rows));
  }

  /**
   * Ranks scores that share one scale.
   *
   * @param unscaled by row; is overwritten
   */
  static Levels ofFixedPoint(
      long[] unscaled, int rows, BitSet unranked, int scale, ScoreUnit unit) {
    int[] order = rankedRows(rows, unranked);
    for (int i = unranked.nextSetBit(0); i >= 0 && i < order.length; i++) {
      unscaled[i] = unscaled[order[i]];
    }
    sortTogether(unscaled, order);
    int[] byRow = unrankedRows(rows);
    int levels = 0;
    for (int i = 0; i < order.length; i++) {
      if (i == 0 || unscaled[i] != unscaled[levels - 1]) {
        unscaled[levels++] = unscaled[i];
      }
      byRow[order[i]] = levels - 1;
    }
    return new Levels(byRow, ScoreTable.fixedPoint(unit, Arrays.copyOf(unscaled, levels), scale));
  }

  /**
   * Ranks scores of any size. Rounding to a double never reverses two of them, so only those that
   * it makes equal are compared exactly.
   */
  static Levels ofDecimals(
      IntFunction<BigDecimal> score, int rows, BitSet unranked, ScoreUnit unit) {
    int[] order = rankedRows(rows, unranked);
    long[] rounded = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      long bits = Double.doubleToLongBits(score.apply(order[i]).doubleValue());
      rounded[i] = bits < 0 ? -(bits & Long.MAX_VALUE) : bits;
    }
    sortTogether(rounded, order);
    int[] byRow = unrankedRows(rows);
    IntArrayList rowByLevel = new IntArrayList();
    for (int first = 0, end = 0; first < order.length; first = end) {
      while (end < order.length && rounded[end] == rounded[first]) {
        end++;
      }
      IntArrays.stableSort(order, first, end, (a, b) -> score.apply(a).compareTo(score.apply(b)));
      for (int i = first; i < end; i++) {
        if (i == first || score.apply(order[i]).compareTo(score.apply(order[i - 1])) != 0) {
          rowByLevel.add(order[i]);
        }
        byRow[order[i]] = rowByLevel.size() - 1;
      }
    }
    return new Levels(
        byRow,
        ScoreTable.decimals(
            unit,
            rowByLevel.size(),
            level -> score.apply(rowByLevel.getInt(level)).stripTrailingZeros()));
  }

  /** Counts the levels from the other end, in place. */
  public Levels reversed() {
    for (int row = 0; row < byRow.length; row++) {
      if (byRow[row] != UNRANKED) {
        byRow[row] = scores.levels() - 1 - byRow[row];
      }
    }
    return new Levels(byRow, scores.reversed());
  }

  private static int[] rankedRows(int rows, BitSet unranked) {
    int[] ranked = new int[rows - unranked.cardinality()];
    for (int row = 0, i = 0; row < rows; row++) {
      if (!unranked.get(row)) {
        ranked[i++] = row;
      }
    }
    return ranked;
  }

  private static int[] unrankedRows(int rows) {
    int[] levels = new int[rows];
    Arrays.fill(levels, UNRANKED);
    return levels;
  }

  /** Sorts the first keys, one for each of the ascending rows, and moves the rows with them. */
  private static void sortTogether(long[] keys, int[] rows) {
    int count = rows.length;
    long least = keys[0];
    long greatest = keys[0];
    boolean sorted = true;
    for (int i = 1; i < count; i++) {
      sorted &= keys[i] >= greatest;
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
    }
    if (sorted) {
      return;
    }
    int rowBits = Integer.SIZE - Integer.numberOfLeadingZeros(rows[count - 1]);
    if (Long.numberOfLeadingZeros(greatest - least) > rowBits) {
      for (int i = 0; i < count; i++) {
        keys[i] = (keys[i] - least) << rowBits | rows[i];
      }
      Arrays.sort(keys, 0, count);
      for (int i = 0; i < count; i++) {
        rows[i] = (int) (keys[i] & ((1L << rowBits) - 1));
        keys[i] = (keys[i] >>> rowBits) + least;
      }
    } else {
      long[] wideRows = Arrays.stream(rows).asLongStream().toArray();
      LongArrays.radixSort(keys, wideRows, 0, count);
      Arrays.setAll(rows, i -> (int) wideRows[i]);
    }
  }
}
