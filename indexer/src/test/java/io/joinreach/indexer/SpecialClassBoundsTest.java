package io.joinreach.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.MergeHistories;
import io.joinreach.indexer.testing.PlanarGraphs;
import io.joinreach.indexer.testing.TestJoin;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Steps and bytes of the planar, st-planar, lattice and dipath-cover methods as n grows 64-fold.
 * The two graphs nearly oppose each other, so each alone selects much and the answers are tiny.
 */
class SpecialClassBoundsTest {
  /** How much faster than its bound a count may grow, as short lists come to fill their blocks. */
  private static final double STEP_SLACK = 3;

  private static final double BYTE_SLACK = 1.25;
  private static final int QUERIES = 400;
  private static final int WIDTH = 4;

  enum Subject {
    PLANAR(Method.PLANAR, 32),
    PLANAR_ST(Method.ST_PLANAR, 32),
    SPHERICAL_ST(Method.ST_PLANAR, 32),
    LATTICE(Method.LATTICE, 16),
    MERGE_HISTORY(Method.DIPATH_COVER, 32);

    final Method method;
    final int smallRoot;

    Subject(Method method, int smallRoot) {
      this.method = method;
      this.smallRoot = smallRoot;
    }

    Digraph generate(Random random, int root) {
      return switch (this) {
        case PLANAR, PLANAR_ST -> PlanarGraphs.grid(root);
        case SPHERICAL_ST -> PlanarGraphs.sphericalSt(random, root, root);
        case LATTICE -> Lattices.subsets(2 * Integer.numberOfTrailingZeros(root));
        case MERGE_HISTORY -> MergeHistories.random(random, root * root, WIDTH);
      };
    }

    /** The bound on a vertex's slots and intervals. */
    double keys(int n) {
      return switch (this) {
        case PLANAR -> Math.log(n);
        case PLANAR_ST, SPHERICAL_ST -> 1;
        case LATTICE -> Math.sqrt(n);
        case MERGE_HISTORY -> WIDTH;
      };
    }
  }

  enum Partner {
    RANKING,
    IN_TREE,
    OUT_TREE,
    SAME_CLASS
  }

  /** A query's mean steps and a vertex's bytes, each as a multiple of its bound. */
  private record Cost(double steps, double bytes) {}

  @TempDir Path folder;

  /** Two st-graphs are left out: their join filters candidates, and has no bound in k. */
  static Stream<Arguments> otherJoins() {
    return Arrays.stream(Subject.values())
        .flatMap(subject ->
            Stream.of(Partner.IN_TREE, Partner.OUT_TREE, Partner.SAME_CLASS)
                .filter(p -> p != Partner.SAME_CLASS || subject.method != Method.ST_PLANAR)
                .map(partner -> Arguments.of(subject, partner)));
  }

  @ParameterizedTest
  @EnumSource
  void aJoinWithARankingStaysWithinItsBounds(Subject subject) throws IOException {
    assertWithinBounds(subject, Partner.RANKING);
  }

  @Tag("external")
  @ParameterizedTest
  @MethodSource("otherJoins")
  void aJoinWithAnotherGraphStaysWithinItsBounds(Subject subject, Partner partner)
      throws IOException {
    assertWithinBounds(subject, partner);
  }

  private void assertWithinBounds(Subject subject, Partner partner) throws IOException {
    for (Favor favor : List.of(Favor.SPEED, Favor.SPACE)) {
      Cost small = measure(subject, partner, favor, subject.smallRoot);
      Cost large = measure(subject, partner, favor, 8 * subject.smallRoot);
      assertThat(large.steps()).as("steps for %s", favor).isLessThan(STEP_SLACK * small.steps());
      assertThat(large.bytes()).as("bytes for %s", favor).isLessThan(BYTE_SLACK * small.bytes());
    }
  }

  private Cost measure(Subject subject, Partner partner, Favor favor, int root) throws IOException {
    Random random = new Random(root);
    Digraph dag = subject.generate(random, root);
    int n = dag.vertexCount();
    TestJoin join = new TestJoin(n).graph("g", dag).method("g", subject.method);
    addOpposed(join, partner, dag, subject.method, random);
    Path file = folder.resolve("bounds.jri");
    join.options(o -> o.withFavor(favor).withOnly(Direction.PREDECESSORS)).build(file);

    try (Index index = Index.open(file)) {
      Cursor cursor = index.newCursor();
      Query query = index.newQuery();
      double allowedSteps = 0;
      for (int i = 0; i < QUERIES; i++) {
        query.reset(Direction.PREDECESSORS).vertex(random.nextInt(n));
        allowedSteps +=
            timeBound(subject, partner, favor, n, IndexChecks.list(cursor, query).length);
      }
      Description description = index.describe();
      long bytes =
          description.directions().getFirst().bytes()
              + description.graphs().stream().mapToLong(g -> g.covers().getFirst().bytes()).sum();
      return new Cost(cursor.steps() / allowedSteps, bytes / spaceBound(subject, partner, n));
    }
  }

  private static double timeBound(Subject subject, Partner partner, Favor favor, int n, int k) {
    double log = Math.log(n);
    if (subject.method == Method.ST_PLANAR) {
      return log * log + k * log;
    }
    double keyPairs = keyPairs(subject, partner, n);
    double results = subject == Subject.PLANAR ? k * keyPairs : k;
    double probes = partner == Partner.RANKING ? keyPairs : keyPairs * log;
    return (favor == Favor.SPEED ? 1 : probes) + results;
  }

  private static double spaceBound(Subject subject, Partner partner, int n) {
    return n * (subject.method == Method.ST_PLANAR ? Math.log(n) : keyPairs(subject, partner, n));
  }

  private static double keyPairs(Subject subject, Partner partner, int n) {
    return subject.keys(n) * (partner == Partner.SAME_CLASS ? subject.keys(n) : 1);
  }

  private static void addOpposed(
      TestJoin join, Partner partner, Digraph dag, Method method, Random random) {
    int n = dag.vertexCount();
    int[] order = dag.topologicalOrder();
    for (int start = 0; start + 8 <= n; start += 8) {
      IntArrays.shuffle(order, start, start + 8, random);
    }
    Digraph deepTree = Graphs.randomTree(random, n, 3);
    switch (partner) {
      case RANKING -> {
        int[] scores = new int[n];
        for (int i = 0; i < n; i++) {
          scores[order[i]] = n - i;
        }
        join.ranking("p", scores);
      }
      case IN_TREE -> join.graph("p", Graphs.renamed(deepTree, order, n)).method("p", Method.TREE);
      case OUT_TREE ->
          join.graph("p", Graphs.renamed(deepTree.reversed(), IntArrays.reverse(order), n))
              .method("p", Method.TREE);
      case SAME_CLASS -> join.graph("p", dag.reversed()).method("p", method);
    }
  }
}
