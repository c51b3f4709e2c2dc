package io.joinreach.indexer.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Digraph;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Checks that apply alike to the methods that have a budget and a bound. */
public final class CoverMethodChecks {
  private CoverMethodChecks() {}

  /** The {@code cover} function of a method. */
  public interface CoverMethod {
    Cover cover(Digraph dag, long maxEntries) throws CoverRefusal;
  }

  /** Renames the vertices by chance, and checks predecessors and successors by brute force. */
  public static void assertExactBothWays(CoverMethod method, Random random, Digraph dag)
      throws CoverRefusal {
    Digraph renamed = Graphs.shuffled(random, dag);
    CoverChecks.assertExact(renamed, method.cover(renamed, Long.MAX_VALUE));
    CoverChecks.assertExact(renamed.reversed(), method.cover(renamed.reversed(), Long.MAX_VALUE));
  }

  /** The budget is kept to the entry, and a refusal's estimate is within a factor of two. */
  public static void assertKeepsToBudget(CoverMethod method, Digraph dag) throws CoverRefusal {
    long needed = method.cover(dag, Long.MAX_VALUE).entries();
    assertThat(method.cover(dag, needed).entries()).isEqualTo(needed);
    for (long budget : new long[] {0, needed / 2, needed - 1}) {
      CoverRefusal refusal = assertThrows(CoverRefusal.class, () -> method.cover(dag, budget));
      assertThat(refusal.estimatedEntries())
          .isGreaterThan(budget)
          .isBetween(needed / 2, 2 * needed);
    }
  }

  /** The vertices that a refusal names to the user, in the order that it names them. */
  public static int[] witnesses(CoverRefusal refusal) {
    IntStream.Builder named = IntStream.builder();
    refusal.reason(vertex -> {
      named.add(vertex);
      return "";
    });
    return named.build().toArray();
  }

  /** The most slots that any vertex has. */
  public static int mostSlots(Cover cover) {
    int[] slots = new int[cover.vertexCount()];
    IntStream.range(0, cover.slotCount()).forEach(slot -> slots[cover.vertexAt(slot)]++);
    return Arrays.stream(slots).max().orElse(0);
  }

  /** The most intervals that any target has. */
  public static int mostIntervals(Cover cover) {
    return IntStream.range(0, cover.vertexCount()).map(cover.intervals()::count).max().orElse(0);
  }
}
