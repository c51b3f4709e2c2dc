package io.joinreach.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.BuildException;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.MergeHistories;
import io.joinreach.indexer.testing.PlanarGraphs;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole indexes with the planar, st-planar, lattice and dipath-cover methods. */
class SpecialClassJoinsTest {
  /** A class of graph, with the method that is forced on it. */
  enum Family {
    TRIANGULATION(Method.PLANAR),
    GRID_WITH_CYCLES(Method.PLANAR),
    GRID_WITH_BRIDGES(Method.PLANAR),
    PLANAR_ST(Method.ST_PLANAR),
    SPHERICAL_ST(Method.ST_PLANAR),
    SUBSETS(Method.LATTICE),
    DIVISORS(Method.LATTICE),
    PARTIAL_CLOSURE(Method.LATTICE),
    MERGE_HISTORY(Method.DIPATH_COVER);

    final Method method;

    Family(Method method) {
      this.method = method;
    }

    /** A graph of at most n vertices, for n of at least 16. */
    Digraph generate(Random random, int n) {
      int side = (int) Math.sqrt(n);
      int log = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(n);
      return switch (this) {
        case TRIANGULATION -> PlanarGraphs.randomTriangulation(random, n);
        case GRID_WITH_CYCLES -> PlanarGraphs.gridWithCycles(random, side);
        case GRID_WITH_BRIDGES -> PlanarGraphs.gridWithBridges(random, side, side);
        case PLANAR_ST -> PlanarGraphs.planarSt(random, n);
        case SPHERICAL_ST -> PlanarGraphs.sphericalSt(random, side - 1, side);
        case SUBSETS -> Lattices.subsets(log);
        case DIVISORS -> Lattices.divisors(1, 2, 1, n / 12 - 1);
        case PARTIAL_CLOSURE ->
            Lattices.withoutBounds(Lattices.randomClosure(random, log, 2 * log));
        case MERGE_HISTORY -> MergeHistories.random(random, n, 2 + random.nextInt(side));
      };
    }
  }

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
      for (JoinPropertiesTest.Kind kind : JoinPropertiesTest.Kind.values()) {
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
  void eachIsExactWithEveryOtherMethod(Family family, JoinPropertiesTest.Kind kind)
      throws IOException {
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
            add(
                random,
                add(random, add(random, join, family), anyFamily(random)),
                JoinPropertiesTest.Kind.RANKING));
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

  private static TestJoin add(Random random, TestJoin join, Family family) {
    Digraph graph = family.generate(random, join.vertexCount());
    return add(random, join, random.nextBoolean() ? graph : graph.reversed(), family.method);
  }

  private static TestJoin add(Random random, TestJoin join, JoinPropertiesTest.Kind kind) {
    int n = join.vertexCount();
    return kind == JoinPropertiesTest.Kind.RANKING
        ? join.ranking("g" + join.graphCount(), random.ints(n, -1, n).toArray())
        : add(random, join, kind.generate(random, n), kind.method);
  }

  /** Of the vertices that the graph lacks, some join it in cycles and the rest stay out. */
  private static TestJoin add(Random random, TestJoin join, Digraph graph, Method method) {
    int n = join.vertexCount();
    int present = random.nextInt(graph.vertexCount(), n + 1);
    int[] names =
        random.nextBoolean() ? IntStream.range(0, n).toArray() : Graphs.permutation(random, n);
    BitSet members = new BitSet();
    Arrays.stream(names, 0, present).forEach(members::set);
    String name = "g" + join.graphCount();
    join.graph(name, Graphs.renamed(Graphs.withCycles(random, graph, present), names, n), members);
    return method == null ? join : join.method(name, method);
  }
}
