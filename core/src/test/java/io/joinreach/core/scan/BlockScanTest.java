package io.joinreach.core.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.file.Ints;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Both scans must do the same to the last step. The indexer stores answers by what they cost, and
 * must write the same file on any processor.
 */
@ParameterizedClass
@MethodSource("scans")
class BlockScanTest {
  private static final int ROUNDS = 2000;
  private static final int UNTOUCHED = -7;

  @Parameter BlockScan scan;
  private final Random random = new Random(1);

  static List<BlockScan> scans() {
    return List.of(ScalarScan.INSTANCE, new VectorScan());
  }

  @Test
  void scansShortRangesUntilOneIsLongOrDoesNotFit() {
    for (int round = 0; round < ROUNDS; round++) {
      int[] keys = random.ints(1 + random.nextInt(600), 0, 100).toArray();
      int bound = random.nextInt(101);
      checkShortRanges(
          keys.length,
          slot -> keys[slot] < bound,
          (vertices, ranges, out, offset, end) ->
              scan.keepBelowInShort(ints(keys), vertices, ranges, bound, out, offset, end),
          true);
    }
  }

  @Test
  void copiesShortRangesUntilOneIsLongOrDoesNotFit() {
    for (int round = 0; round < ROUNDS; round++) {
      checkShortRanges(1 + random.nextInt(600), _ -> true, scan::copyShort, false);
    }
  }

  @Test
  void keepsTheVerticesWhoseKeysAreInsideAnInterval() {
    for (int round = 0; round < ROUNDS; round++) {
      int intervals = 1 + random.nextInt(16);
      int[] bounds = random.ints(2L * intervals, 0, 100).sorted().toArray();
      int[] keys = random.ints(128, -1, 100).toArray();
      int count = random.nextInt(keys.length + 1);
      int offset = random.nextInt(20);
      int from = offset + random.nextInt(20);
      int[] vertices = IntStream.range(0, from + count + random.nextInt(3)).toArray();
      int[] expected =
          IntStream.range(0, count)
              .filter(i -> Arrays.stream(bounds).filter(bound -> bound <= keys[i]).count() % 2 == 1)
              .map(i -> from + i)
              .toArray();

      int end = scan.keepInside(bounds, intervals, keys, count, vertices, from, offset);

      assertThat(Arrays.copyOfRange(vertices, offset, end)).isEqualTo(expected);
      assertThat(outside(vertices, offset, from + count)).allMatch(i -> vertices[i] == i);
    }
  }

  private interface ShortScan {
    int run(Ints vertices, Ranges ranges, int[] out, int offset, int outEnd);
  }

  /** The vertex of a slot is its complement. */
  private void checkShortRanges(int slots, IntPredicate kept, ShortScan tested, boolean testsKeys) {
    int[] bounds = random.ints(2 + random.nextInt(100), 0, slots + 1).sorted().distinct().toArray();
    Ranges ranges = new Ranges();
    System.arraycopy(bounds, 0, ranges.buffer(), 0, bounds.length);
    ranges.reset(bounds.length / 2);
    int offset = random.nextInt(5);
    int outEnd = offset + random.nextInt(slots + 20);
    int[] out = new int[outEnd + 20];
    Arrays.fill(out, UNTOUCHED);

    IntStream.Builder expected = IntStream.builder();
    int room = outEnd - offset;
    int taken = 0;
    int scanned = 0;
    for (; taken < bounds.length / 2; taken++) {
      int from = bounds[2 * taken];
      int to = bounds[2 * taken + 1];
      if (to - from > Math.min(room, Ranges.SHORT)) {
        break;
      }
      IntStream.range(from, to).filter(kept).forEach(slot -> expected.add(~slot));
      room -= (int) IntStream.range(from, to).filter(kept).count();
      scanned += to - from;
    }

    Ints vertices = ints(IntStream.range(0, slots).map(slot -> ~slot).toArray());
    int end = tested.run(vertices, ranges, out, offset, outEnd);

    assertThat(Arrays.copyOfRange(out, offset, end)).isEqualTo(expected.build().toArray());
    assertThat(outside(out, offset, outEnd)).allMatch(i -> out[i] == UNTOUCHED);
    assertThat(ranges.scanned()).isEqualTo(testsKeys ? scanned : 0);
    assertThat(ranges.count()).isEqualTo(bounds.length / 2 - taken);
    assertThat(ranges.isEmpty() || ranges.from() == bounds[2 * taken]).isTrue();
  }

  private static IntStream outside(int[] values, int from, int to) {
    return IntStream.range(0, values.length).filter(i -> i < from || i >= to);
  }

  private static Ints ints(int[] values) {
    MemorySegment memory = MemorySegment.ofArray(new byte[values.length * Integer.BYTES]);
    return new Ints(memory.copyFrom(MemorySegment.ofArray(values)));
  }
}
