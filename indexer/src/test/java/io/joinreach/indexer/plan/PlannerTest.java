package io.joinreach.indexer.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.BuildSummary;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.PlanarGraphs;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlannerTest {
  private static final int N = 200;

  @TempDir Path folder;
  private final Random random = new Random(1);
  private final Digraph inTree = Graphs.binaryTree(N);
  private final Digraph outTree = inTree.reversed();

  @Test
  void eachClassGetsItsMethodWithoutFlags() throws IOException {
    assertThat(covers(Graphs.chain(N))).containsOnly("dipath: path");
    assertThat(covers(Graphs.zigzag(N, 5))).containsOnly("unoriented dipath: path");
    assertThat(covers(inTree)).containsExactly("in-forest: tree", "out-forest: heavy-path");
    assertThat(covers(Graphs.unoriented(random, inTree))).containsOnly("unoriented forest: tree");
    assertThat(covers(Graphs.randomDag(random, N, 2 * N)))
        .containsOnly("acyclic graph: tree-cover");
    assertThat(covers(Graphs.withCycles(random, Graphs.chain(9), N)))
        .containsOnly("dipath of strong components: path");
  }

  @Test
  void aMuchSmallerCoverIsChosenButAnOverlappingOneOnlyInPlaceOfLinks() throws IOException {
    TestJoin grid = new TestJoin(128 * 128).graph("g", PlanarGraphs.grid(128));
    assertThat(describe(grid).graphs().getFirst().method()).isEqualTo("st-planar");

    Graphs.Arcs secondSource = new Graphs.Arcs();
    Graphs.forEachArc(PlanarGraphs.grid(128), secondSource::add);
    secondSource.add(128 * 128, 1);
    TestJoin planar = new TestJoin(128 * 128 + 1).graph("g", secondSource.build(128 * 128 + 1));
    assertThat(describe(planar).graphs().getFirst().method()).isEqualTo("tree-cover");
    planar.options(options -> options.withSizeBudget(12 << 20));
    assertThat(describe(planar).graphs().getFirst().method()).isEqualTo("planar");
  }

  @Test
  void eachPairOfShapesGetsItsKernel() throws IOException {
    assertThat(kernels(ranked(trees(inTree)))).contains("cartesian", "counting");
    assertThat(kernels(ranked(trees(outTree)))).contains("hive", "stored probes");
    assertThat(kernels(trees(outTree, inTree))).contains("hive");
    assertThat(kernels(trees(outTree, outTree))).contains("enclosure");
    assertThat(kernels(trees(inTree, inTree))).contains("range");
    assertThat(kernels(ranked(trees(inTree)).method("g0", Method.HEAVY_PATH)))
        .contains("heavy-path");
    assertThat(kernels(trees(outTree, inTree).method("g0", Method.HEAVY_PATH)))
        .contains("cartesian-forest");
    assertThat(kernels(ranked(ranked(ranked(new TestJoin(N)))))).contains("dominance");
  }

  @Test
  void speedStoresProbesAndSpaceDoesNot() throws IOException {
    TestJoin join = ranked(new TestJoin(N).graph("g", Graphs.randomDag(random, N, 3 * N)));
    assertThat(kernels(join.options(o -> o.withFavor(Favor.SPEED)))).contains("stored probes");
    long fast = Files.size(file());
    assertThat(kernels(join.options(o -> o.withFavor(Favor.SPACE))))
        .doesNotContain("stored probes");
    assertThat(Files.size(file())).isLessThan(fast);
  }

  @Test
  void shortAnswersAreStoredAndThenTakeNoSearch() throws IOException {
    TestJoin join = trees(outTree, Graphs.shuffled(random, outTree));
    assertThat(kernels(join.options(o -> o.withStoredAnswers(true)))).contains("stored answers");
    try (Index index = Index.open(file())) {
      Cursor cursor = index.newCursor();
      for (int id = 0; id < N; id++) {
        assertThat(IndexChecks.list(cursor, index.newQuery().vertex(id))).contains(id);
      }
      assertThat(cursor.steps()).isZero();
      IndexChecks.assertExact(join, index, random, 40);
    }
    assertThat(kernels(join.options(o -> o.withFavor(Favor.SPACE))))
        .doesNotContain("stored answers");
  }

  @Test
  void aRefusalNamesItsWitnessAndLeavesTheOldIndex() throws IOException {
    TestJoin diamond = new TestJoin(4).graph("g", Graphs.of(4, 0, 1, 0, 2, 1, 3, 2, 3));
    diamond.build(file());
    byte[] old = Files.readAllBytes(file());
    assertThatThrownBy(() -> diamond.method("g", Method.HEAVY_PATH).build(file()))
        .isInstanceOf(BuildException.class)
        .hasMessageContainingAll("g: method heavy-path", "\"v0\" has two parents", "tree-cover");
    assertThat(file()).hasBinaryContent(old);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void aForcedMethodPastTheBudgetIsRefusedWithItsEstimate() {
    TestJoin join = new TestJoin(N).graph("g", Graphs.randomDag(random, N, 5 * N));
    join.method("g", Method.DIPATH_COVER).options(o -> o.withSizeBudget(20_000));
    assertThatThrownBy(() -> join.build(file()))
        .hasMessageContainingAll("slots and intervals", "--size-budget of", "not 19.5 KiB");
  }

  @Test
  void aBudgetThatIsJustTooSmallIsNotOfferedAsItsOwnRemedy() {
    TestJoin join = trees(inTree).options(o -> o.withSizeBudget(12_799));
    assertThatThrownBy(() -> join.build(file()))
        .hasMessageContaining("a --size-budget of more than 12.5 KiB");
  }

  @Test
  void aNoteOnTheKernelOfThreeRankingsNamesAllThree() throws IOException {
    TestJoin join = ranked(ranked(ranked(new TestJoin(N)))).options(o -> o.withSizeBudget(1000));
    assertThat(join.build(file()).notes())
        .anyMatch(note -> note.startsWith("r0, r1 and r2: their kernel"));
  }

  @Test
  void theBudgetCountsEveryMemberOfACycle() {
    Graphs.Arcs arcs = new Graphs.Arcs();
    Graphs.forEachArc(Lattices.subsets(8), arcs::add);
    for (int member = 256; member < 5000; member++) {
      arcs.add(0, member);
      arcs.add(member, 0);
    }
    TestJoin join = new TestJoin(5000).graph("g", arcs.build(5000)).method("g", Method.LATTICE);
    assertThatThrownBy(() -> join.options(o -> o.withSizeBudget(200_000)).build(file()))
        .hasMessageContaining("each vertex of its cycles");
  }

  @Test
  void aKernelPastTheBudgetIsLeftOutWithANote() throws IOException {
    TestJoin join = new TestJoin(N).graph("g0", inTree).graph("g1", inTree);
    join.options(o -> o.withSizeBudget(13_500));
    BuildSummary summary = join.build(file());
    assertThat(summary.notes()).anyMatch(note -> note.contains("g0 and g1: their kernel"));
    IndexChecks.assertExact(join, file(), random, 20);
  }

  @Test
  void namesOfGraphsMustBeDistinctAndKnown() {
    assertThatThrownBy(() -> trees(inTree).graph("g0", inTree).build(file()))
        .hasMessageContaining("two graphs are called g0");
    assertThatThrownBy(() -> trees(inTree).method("h", Method.PATH).build(file()))
        .hasMessageContaining("names no graph: h");
  }

  @Test
  void theSameInputGivesTheSameBytesAndASummaryOfThem() throws IOException {
    TestJoin join = ranked(new TestJoin(N).graph("g", Graphs.of(3, 0, 1, 0, 1, 1, 1, 1, 2)));
    BuildSummary summary = join.build(file());
    join.build(folder.resolve("again.jri"));
    assertThat(file()).hasSameBinaryContentAs(folder.resolve("again.jri")).hasSize(summary.bytes());
    assertThat(summary.shared()).isEqualTo(3);
    assertThat(summary.graphs().getFirst().arcs()).isEqualTo(2);
  }

  private List<String> covers(Digraph graph) throws IOException {
    return describe(new TestJoin(N).graph("g", graph)).graphs().getFirst().covers().stream()
        .map(cover -> cover.graphClass() + ": " + cover.method())
        .toList();
  }

  private List<String> kernels(TestJoin join) throws IOException {
    return describe(join).directions().getFirst().kernels();
  }

  private Description describe(TestJoin join) throws IOException {
    join.build(file());
    try (Index index = Index.open(file())) {
      return index.describe();
    }
  }

  private static TestJoin trees(Digraph... graphs) {
    TestJoin join = new TestJoin(N);
    for (Digraph graph : graphs) {
      String name = "g" + join.graphCount();
      join.graph(name, graph).method(name, Method.TREE);
    }
    return join;
  }

  private TestJoin ranked(TestJoin join) {
    return join.ranking("r" + join.graphCount(), Graphs.permutation(random, N));
  }

  private Path file() {
    return folder.resolve("planned.jri");
  }
}
