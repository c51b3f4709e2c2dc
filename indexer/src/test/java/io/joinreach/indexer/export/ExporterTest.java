package io.joinreach.indexer.export;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.core.file.OverwriteGuard;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Oracle;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole exports of whole indexes. */
class ExporterTest {
  private static final int N = Samples.VERTICES;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.joinreach.indexer.export.Samples#methodPairs")
  void anIndexOfEveryPairOfMethodsExportsItsJoin(Method first, Method second) throws IOException {
    Random random = new Random((first.label() + second.label()).hashCode());
    assertExports(
        new TestJoin(N)
            .graph("a", Samples.graph(random, first))
            .method("a", first)
            .graph("b", Samples.graph(random, second))
            .method("b", second));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void rankingsWithTiesAndGapsJoinWithGraphsOnTheListedVertices(int count) throws IOException {
    Random random = new Random(count);
    for (int round = 0; round < 4; round++) {
      TestJoin join = new TestJoin(N).ranking("r", random.ints(N, -1, 2 + 9 * round).toArray());
      while (join.graphCount() < count) {
        join.graph("g" + join.graphCount(), Graphs.randomDigraph(random, N, 2 * N));
      }
      BitSet listed = new BitSet();
      random.ints(N, 0, N).forEach(listed::set);
      assertExports(round % 2 == 0 ? join : join.listing(listed));
    }
  }

  @ParameterizedTest
  @EnumSource
  void listingTheIndexGivesTheSameReduction(Direction direction) throws Exception {
    Random random = new Random(5);
    for (int round = 0; round < 3; round++) {
      new TestJoin(300)
          .graph("g", Graphs.withCycles(random, Graphs.randomDag(random, 250, 1500), 300))
          .ranking("r", IntStream.range(0, 300).map(v -> (v + random.nextInt(99)) / 40).toArray())
          .options(options -> options.withOnly(direction).withSizeBudget(1))
          .build(indexFile());
      try (Index index = Index.open(indexFile())) {
        var graphs = Exporter.condensed(index);
        Groups groups = new Groups(graphs, 300);
        JoinGraph join = Construction.join(graphs, groups, 1 << 20, step -> {});
        assertThat(arcs(ListedReduction.of(index, groups, 1 << 20, step -> {})))
            .isNotEmpty()
            .isEqualTo(
                arcs(
                    TransitiveReduction.of(join, 1 << 20, Long.MAX_VALUE, step -> {})
                        .build(1 << 20)));
      }
    }
  }

  @Test
  @Tag("external")
  void aGraphTooTangledToCoverStillExportsASparseJoin() throws IOException {
    Random random = new Random(2);
    int n = 60_000;
    TestJoin join =
        new TestJoin(n)
            .graph("tangle", Graphs.randomDag(random, n, 12 * n))
            .graph("runs", Graphs.inForest(n, v -> v < n - 500 ? -1 : 20_000).reversed())
            .options(options -> options.withOnly(Direction.SUCCESSORS).withSizeBudget(1));
    join.build(indexFile());
    try (Index index = Index.open(indexFile())) {
      long maxEntries = ExportOptions.DEFAULT_MAX_SIZE / 4;
      assertThat(CoveredGraph.usual(Exporter.condensed(index).getFirst(), maxEntries).cover())
          .matches(cover -> cover.hasLinks());
    }
    assertThat(export(true, ExportOptions.DEFAULT_MAX_SIZE).arcs())
        .isPositive()
        .isEqualTo(join.expected(Direction.SUCCESSORS, 20_000).cardinality() - 1L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theSizeLimitIsExactAndARefusalLeavesTheOldFile(boolean steiner) throws IOException {
    Random random = new Random(9);
    new TestJoin(400)
        .ranking("a", random.ints(400, -1, 20).toArray())
        .ranking("b", random.ints(400, -1, 30).toArray())
        .build(indexFile());
    long size = size(export(steiner, 1 << 20));
    String before = Files.readString(output());
    assertThat(size(export(steiner, size))).isEqualTo(size);
    for (long limit : new long[] {size - 1, 401, 1}) {
      assertThatIOException()
          .isThrownBy(() -> export(steiner, limit))
          .withMessageContainingAll("passes the limit", "--max-size");
    }
    assertThatIOException()
        .isThrownBy(() -> export(steiner, 401))
        .withMessageContaining("--max-size " + size + ",");
    assertThat(output()).hasContent(before);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactlyInAnyOrder(indexFile(), output());
    }
  }

  @Test
  @Tag("external")
  void aSparseJoinOfManyVerticesReducesWithoutAMatrix() throws IOException {
    int n = 200_000; // A matrix of bits would take 5 GB.
    new TestJoin(n)
        .graph("tree", Graphs.binaryTree(n))
        .ranking("order", IntStream.range(0, n).map(v -> n - v).toArray())
        .options(options -> options.withOnly(Direction.PREDECESSORS))
        .build(indexFile());
    assertThat(export(false, 2L * n).arcs()).isEqualTo(n - 1);
  }

  @Test
  void anIndexThatIsWrittenToMeanwhileLeavesTheOldFile() throws IOException {
    new TestJoin(400).ranking("a", IntStream.range(0, 400).toArray()).build(indexFile());
    Files.writeString(output(), "old");
    Path list = folder.resolve("names.txt");
    try (OverwriteGuard guard = OverwriteGuard.of(indexFile());
        Index index = Index.open(indexFile())) {
      Consumer<String> appendByte =
          _ ->
              assertThatNoException()
                  .isThrownBy(() -> Files.write(indexFile(), new byte[1], APPEND));
      ExportOptions options = new ExportOptions(ExportFormat.TSV, true, 1000, list);
      assertThatThrownBy(
              () -> new Exporter(index, options, appendByte, guard::check).write(output()))
          .hasMessageContaining("the file changed");
    }
    assertThat(output()).hasContent("old");
    assertThat(list).doesNotExist();
  }

  private void assertExports(TestJoin join) throws IOException {
    join.build(indexFile());
    BitSet[] expected = new BitSet[N];
    for (int vertex = 0; vertex < N; vertex++) {
      expected[vertex] =
          join.listed().get(vertex) ? join.expected(Direction.SUCCESSORS, vertex) : new BitSet();
    }
    ExportSummary small = assertExport(true, join, expected);
    ExportSummary reduced = assertExport(false, join, expected);
    assertThat(reduced.steinerVertices()).isZero();
    assertThat(reduced.arcs()).isEqualTo(Joins.reductionArcs(expected));
    assertThat(size(small)).isLessThanOrEqualTo(size(reduced));
  }

  private ExportSummary assertExport(boolean steiner, TestJoin join, BitSet[] expected)
      throws IOException {
    ExportSummary summary = export(steiner, ExportOptions.DEFAULT_MAX_SIZE);
    List<String> lines = Files.readAllLines(output());
    assertThat(lines.getFirst()).isEqualTo("from\tto");
    Graphs.Arcs arcs = new Graphs.Arcs();
    BitSet present = new BitSet();
    for (String line : lines.subList(1, lines.size())) {
      int[] ends = Stream.of(line.split("\t")).mapToInt(ExporterTest::number).toArray();
      IntStream.of(ends).forEach(present::set);
      arcs.add(ends[0], ends[ends.length - 1]);
    }
    Digraph graph = arcs.build(N + summary.steinerVertices());
    assertThat(present.get(0, N)).isEqualTo(join.listed());
    assertThat(present.cardinality() + (long) graph.arcCount()).isEqualTo(size(summary));
    join.listed().stream()
        .forEach(v -> assertThat(Oracle.successors(graph, v).get(0, N)).isEqualTo(expected[v]));
    return summary;
  }

  private static int number(String name) {
    return name.startsWith("_:")
        ? N + Integer.parseInt(name.substring(2))
        : Integer.parseInt(name.substring(1));
  }

  private static List<String> arcs(JoinGraph graph) {
    Stream.Builder<String> arcs = Stream.builder();
    Graphs.forEachArc(graph.dag(), (tail, head) -> arcs.add(tail + ">" + head));
    return arcs.build().toList();
  }

  private static long size(ExportSummary summary) {
    return summary.arcs() + summary.realVertices() + summary.steinerVertices();
  }

  private ExportSummary export(boolean steiner, long maxSize) throws IOException {
    try (Index index = Index.open(indexFile())) {
      ExportOptions options = new ExportOptions(ExportFormat.TSV, steiner, maxSize, null);
      return new Exporter(index, options, step -> {}, () -> {}).write(output());
    }
  }

  private Path indexFile() {
    return folder.resolve("join.jri");
  }

  private Path output() {
    return folder.resolve("join.tsv");
  }
}
