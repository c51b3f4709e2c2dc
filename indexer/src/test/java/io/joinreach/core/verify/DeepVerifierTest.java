package io.joinreach.core.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.joinreach.core.file.IndexFile;
import io.joinreach.core.file.IndexFileWriter;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeepVerifierTest {
  private static final int N = 400;

  @TempDir Path folder;

  @Test
  void aSoundIndexPassesInEachDirectionThatItHas() throws Exception {
    Random random = new Random(1);
    TestJoin join =
        new TestJoin(N)
            .ranking("r", random.ints(N, -1, 50).toArray())
            .graph("g", Graphs.randomDigraph(random, N - 9, 2 * N))
            .graph("t", Graphs.randomTree(random, N, 3));
    try (Index index = open(join, "both.jri")) {
      DeepVerifier.Summary summary = DeepVerifier.verify(index, 100, 7, step -> {});
      assertThat(summary.queries()).isEqualTo(200);
      assertThat(summary.results()).isGreaterThan(2000);
      assertThat(summary.checks()).isGreaterThan(2000);
      assertThat(DeepVerifier.verify(index, 100, 7, step -> {})).isEqualTo(summary);
    }
    BitSet listed = new BitSet();
    listed.set(N / 2, N);
    join.listing(listed).options(options -> options.withOnly(Direction.SUCCESSORS));
    try (Index index = open(join, "one.jri")) {
      assertThat(DeepVerifier.verify(index, 100, 7, step -> {}).queries()).isEqualTo(100);
    }
  }

  @Test
  void oneArcMoreOrLessThanTheIndexKnowsIsFound() throws IOException {
    Digraph whole = Graphs.binaryTree(N);
    Digraph cut = Graphs.inForest(N, vertex -> vertex == N - 1 ? -1 : (vertex - 1) / 2);
    try (Index more = open(new TestJoin(N).graph("g", whole), "more.jri");
        Index less = open(new TestJoin(N).graph("g", cut), "less.jri")) {
      assertThat(mismatch(more, less)).hasMessageContainingAll("wrong answer for", "it lists");
      assertThat(mismatch(less, more)).hasMessageContainingAll("wrong answer for", "it lacks");
    }
  }

  @Test
  void aWrongPairCheckIsFound() throws IOException {
    int[] up = IntStream.range(0, N).toArray();
    int[] down = IntStream.range(0, N).map(vertex -> N - vertex).toArray();
    try (Index a = open(new TestJoin(N).graph("g", Graphs.chain(N)).ranking("r", up), "a.jri");
        Index b = open(new TestJoin(N).graph("g", Graphs.chain(N)).ranking("r", down), "b.jri")) {
      assertThat(mismatch(a, b)).hasMessageContainingAll("whether", "plain search finds");
    }
  }

  /** Checks the answers of one index against the stored arcs of another. */
  private static WrongAnswerException mismatch(Index answers, Index arcs) {
    return assertThrows(
        WrongAnswerException.class,
        () ->
            new DeepVerifier(answers, arcs.graphs(), 1)
                .run(DeepVerifier.DEFAULT_SAMPLES, step -> {}));
  }

  private Index open(TestJoin join, String name) throws IOException {
    join.build(folder.resolve(name));
    return Index.open(folder.resolve(name));
  }

  @Test
  void aPropertyWhoseTwoSidesDisagreeIsFound() throws Exception {
    TestJoin join =
        new TestJoin(N)
            .graph("g", Graphs.binaryTree(N))
            .property("p", v -> List.of("a", "v" + v % 7));
    try (Index index = open(join, "sound.jri")) {
      assertThat(DeepVerifier.verify(index, 1, 7, step -> {}).queries()).isEqualTo(2);
      assertThatThrownBy(() -> PropertyCheck.verify(index.property("p"), N - 1))
          .hasMessageContaining("p = \"a\": it lists a vertex that lacks the value");
    }
    Path file = folder.resolve("twice.jri");
    Names values = new Names();
    values.intern("a");
    try (IndexFileWriter out = IndexFileWriter.create(file, IndexFile.FORMAT)) {
      StoredProperty.write(out.root(), "p", values, new int[] {0, 2}, new int[] {0, 0});
      out.commit();
    }
    try (IndexFile in = IndexFile.open(FileChannel.open(file), "twice.jri")) {
      assertThatThrownBy(() -> PropertyCheck.verify(new StoredProperty(in.root()), 1))
          .hasMessageContaining("it lists the vertex with id 0 twice");
    }
  }
}
