package io.joinreach.indexer;

import static io.joinreach.indexer.testing.RandomJoins.add;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.BuildException;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.PlanarGraphs;
import io.joinreach.indexer.testing.RandomJoins.Family;
import io.joinreach.indexer.testing.RandomJoins.Kind;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole indexes with the planar, st-planar, lattice and dipath-cover methods. */
class SpecialClassJoinsTest {
  @TempDir Path folder;

  static List<Arguments> pairsOfFamilies() {
    List<Arguments> pairs = new ArrayList<>();
    for (Family first : Family.values()) {
      for (Family second : Family.values()) {
        pairs.add(Arguments.of(first, second));
      }
    }
    return pairs;
  }

  static List<Arguments> familiesWithOtherKinds() {
    List<Arguments> pairs = new ArrayList<>();
    for (Family family : Family.values()) {
      for (Kind kind : Kind.values()) {
        pairs.add(Arguments.of(family, kind));
      }
    }
    return pairs;
  }

  @ParameterizedTest
  @MethodSource("pairsOfFamilies")
  void eachIsExactWithEachOfTheOthers(Family first, Family second) throws IOException {
    assertExact(
        first + " with " + second, (random, join) -> add(random, add(random, join, first), second));
  }

  @ParameterizedTest
  @MethodSource("familiesWithOtherKinds")
  void eachIsExactWithEveryOtherMethod(Family family, Kind kind) throws IOException {
    assertExact(
        family + " with " + kind,
        (random, join) ->
            random.nextBoolean()
                ? add(random, add(random, join, family), kind)
                : add(random, add(random, join, kind), family));
  }

  @ParameterizedTest
  @EnumSource
  void eachIsExactAloneAndAmongThree(Family family) throws IOException {
    assertExact(family + " alone", (random, join) -> add(random, join, family));
    assertExact(
        family + " among three",
        (random, join) ->
            add(random, add(random, add(random, join, family), anyFamily(random)), Kind.RANKING));
  }

  @Test
  void aGraphOfAnotherClassIsRefusedWithTheNamesOfAWitness() {
    Digraph bowtie = Graphs.of(4, 0, 2, 0, 3, 1, 2, 1, 3);
    TestJoin join = new TestJoin(4).graph("g", bowtie);
    assertThatThrownBy(() -> join.method("g", Method.LATTICE).build(file()))
        .isInstanceOf(BuildException.class)
        .hasMessageContainingAll("no lattice", "\"v0\"", "\"v1\"", "\"v2\"", "\"v3\"");
    assertThatThrownBy(() -> join.method("g", Method.ST_PLANAR).build(file()))
        .isInstanceOf(BuildException.class)
        .hasMessageContainingAll("one source", "\"v0\"", "\"v1\"");
    assertThat(file()).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(names = {"PLANAR", "ST_PLANAR", "LATTICE", "DIPATH_COVER"})
  void aForcedMethodOverTheBudgetIsRefusedWithItsEstimateAndARemedy(Method method) {
    TestJoin join = new TestJoin(900).graph("g", PlanarGraphs.grid(30)).method("g", method);
    assertThatThrownBy(() -> join.options(o -> o.withSizeBudget(10_000)).build(file()))
        .isInstanceOf(BuildException.class)
        .hasMessageContainingAll("slots and intervals", "--size-budget", "tree-cover");
  }

  private void assertExact(String seed, BiFunction<Random, TestJoin, TestJoin> addGraphs)
      throws IOException {
    Random random = new Random(seed.hashCode());
    for (int n : new int[] {16 + random.nextInt(30), 300}) {
      TestJoin join = addGraphs.apply(random, new TestJoin(n));
      for (Favor favor : List.of(Favor.SPEED, Favor.SPACE)) {
        IndexChecks.assertExact(join.options(o -> o.withFavor(favor)), file(), random, 12);
      }
    }
  }

  private static Family anyFamily(Random random) {
    return Family.values()[random.nextInt(Family.values().length)];
  }

  private Path file() {
    return folder.resolve("special.jri");
  }
}
