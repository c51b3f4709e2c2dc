package io.joinreach.core.cover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each operation against the same one on bit sets. */
class IntervalListTest {
  private static final int SLOTS = 700;

  @Test
  void mergesRunsAndProjectionsAreExact() {
    Random random = new Random(5);
    IntervalList result = new IntervalList();
    for (int round = 0; round < 3000; round++) {
      BitSet one = randomRuns(random);
      BitSet other = randomRuns(random);
      int alike = random.nextInt(SLOTS);
      other.clear(0, alike);
      other.or(one.get(0, alike));

      result.intersect(listOf(one), listOf(other));
      assertThat(bitsOf(result)).isEqualTo(where(slot -> one.get(slot) && other.get(slot)));
      result.subtract(listOf(one), listOf(other));
      assertThat(bitsOf(result)).isEqualTo(where(slot -> one.get(slot) && !other.get(slot)));
      assertThat(where(result::contains)).isEqualTo(bitsOf(result));

      IntervalList projected = listOf(one);
      projected.project(slot -> other.get(0, slot).cardinality());
      int[] kept = other.stream().toArray();
      assertThat(bitsOf(projected)).isEqualTo(where(i -> i < kept.length && one.get(kept[i])));
    }
  }

  private static BitSet randomRuns(Random random) {
    BitSet bits = new BitSet();
    int longest = 1 + random.nextInt(random.nextBoolean() ? 3 : 200);
    for (int runs = random.nextInt(random.nextBoolean() ? 4 : 200); runs > 0; runs--) {
      int from = random.nextInt(SLOTS);
      bits.set(from, Math.min(SLOTS, from + 1 + random.nextInt(longest)));
    }
    return bits;
  }

  private static IntervalList listOf(BitSet bits) {
    long[] words = Arrays.copyOf(bits.toLongArray(), SLOTS / Long.SIZE + 1);
    IntervalList list = new IntervalList();
    list.addRuns(words, 0, words.length);
    return list;
  }

  private static BitSet bitsOf(IntervalList list) {
    BitSet bits = new BitSet();
    for (int i = 0; i < list.count(); i++) {
      assertThat(bits.length() <= list.from(i) && list.from(i) < list.to(i)).isTrue();
      bits.set(list.from(i), list.to(i));
    }
    assertThat(list.size()).isEqualTo(bits.cardinality());
    return bits;
  }

  private static BitSet where(IntPredicate holds) {
    BitSet bits = new BitSet();
    IntStream.range(0, SLOTS).filter(holds).forEach(bits::set);
    return bits;
  }
}
