package io.joinreach.indexer;

import static io.joinreach.core.query.Direction.PREDECESSORS;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Counts steps and bytes as n grows, and holds them to the bounds that the index itself states. */
class GrowthTest {
  private static final int[] SIZES = {1 << 10, 1 << 14, 1 << 18};
  private static final int BLOCK = 8;
  private static final int QUERIES = 200;

  /** Less than the 1.8 by which one more logarithm would grow from the least size to the most. */
  private static final double SLACK = 1.5;

  /** What a query may spend on scanning blocks of fixed size, however small n is. */
  private static final int FIXED_STEPS = 100;

  /** A graph laid along 0 to n - 1, in which much of what lies before a vertex reaches it. */
  enum Shape {
    RANKING(Method.PATH),
    UNORIENTED_DIPATH(Method.PATH),
    IN_TREE(Method.TREE),
    OUT_TREE(Method.TREE),
    UNORIENTED_TREE(Method.TREE),
    HEAVY_IN_TREE(Method.HEAVY_PATH),
    HEAVY_OUT_TREE(Method.HEAVY_PATH);

    final Method method;

    Shape(Method method) {
      this.method = method;
    }

    /** The trees are caterpillars whose spine is the even places. */
    Digraph along(int n) {
      if (this == UNORIENTED_DIPATH) {
        return Graphs.zigzag(n, n - n / 8);
      }
      Graphs.Arcs arcs = new Graphs.Arcs();
      for (int place = 0; place + 2 < n; place += 2) {
        arcs.add(place, place + 2);
        boolean outward = this == UNORIENTED_TREE ? place % 4 == 0 : name().contains("OUT");
        arcs.add(outward ? place : place + 1, outward ? place + 1 : place + 2);
      }
      return arcs.build(n);
    }

    /** Adds this shape with the vertex {@code places[p]} at place p. That is its own inverse. */
    void addTo(TestJoin join, int[] places) {
      String name = "g" + join.graphCount();
      if (this == RANKING) {
        join.ranking(name, places);
      } else {
        join.graph(name, Graphs.renamed(along(places.length), places, places.length));
        join.method(name, method);
      }
    }
  }

  @TempDir Path folder;

  static List<Arguments> pairs() {
    List<Arguments> pairs = new ArrayList<>();
    for (Shape first : Shape.values()) {
      for (Shape second : Shape.values()) {
        if (first.compareTo(second) <= 0) {
          pairs.add(Arguments.of(first, second));
        }
      }
    }
    return pairs;
  }

  /** The second graph runs against the first but for blocks of eight, so two sets meet in one. */
  @ParameterizedTest
  @MethodSource("pairs")
  void hugeSetsThatBarelyOverlapCostWhatTheBoundSays(Shape first, Shape second) throws IOException {
    List<Double> common = new ArrayList<>();
    List<Double> apart = new ArrayList<>();
    List<Double> bytes = new ArrayList<>();
    for (int n : SIZES) {
      TestJoin join = new TestJoin(n);
      first.addTo(join, IntStream.range(0, n).toArray());
      second.addTo(join, IntStream.range(0, n).map(p -> p ^ (n - BLOCK)).toArray());
      try (Index index = open(join)) {
        Description.Side side = index.describe().directions().getFirst();
        common.add(worstSteps(index, side.timeBound(), 0));
        apart.add(worstSteps(index, side.timeBound(), 2 * BLOCK));
        bytes.add(bytesPerVertex(index) * n / value(side.spaceBound(), n, 0));
      }
    }
    assertLevel(common, "steps for a common target");
    assertLevel(apart, "steps for two targets");
    assertLevel(bytes, "bytes");
  }

  @ParameterizedTest
  @CsvSource({"ranking, ranking", "in, ranking", "out, ranking", "in, out", "out, out", "in, in"})
  void rankingsAndRootedTreesCountInFewStepsAndFitTheirBytes(String first, String second)
      throws IOException {
    for (int n : SIZES) {
      Random random = new Random(n);
      TestJoin join = new TestJoin(n);
      addDeep(join, first, random);
      addDeep(join, second, random);
      join.options(options -> options.withStoredAnswers(true));
      try (Index index = open(join)) {
        Cursor cursor = index.newCursor();
        long largest = 0;
        for (int i = 0; i < 20; i++) {
          Query query = index.newQuery().reset(PREDECESSORS);
          query.target(0, random.nextInt(n)).target(1, random.nextInt(n));
          long before = cursor.steps();
          cursor.start(query);
          long count = cursor.count();
          assertThat(cursor.steps() - before).isLessThan(2 * (long) value("O(log^3 n)", n, 0));
          assertThat(count).isEqualTo(IndexChecks.list(cursor, query).length);
          largest = Math.max(largest, count);
        }
        assertThat(largest).as("a count worth testing").isGreaterThan(n / 10);
        if (second.equals("ranking")) {
          assertThat(bytesPerVertex(index)).isLessThanOrEqualTo(48);
        }
      }
    }
  }

  /** The ranking begins with vertices outside the answer, so walking along it would not do. */
  @ParameterizedTest
  @CsvSource({"RANKING, false", "RANKING, true", "IN_TREE, false", "IN_TREE, true"})
  void theFirstTenInOrderAndALatePageCostLittle(Shape shape, boolean descending)
      throws IOException {
    int n = SIZES[2];
    TestJoin join = new TestJoin(n);
    shape.addTo(join, IntStream.range(0, n).toArray());
    join.ranking("r", IntStream.range(0, n).map(v -> descending ? v : n - v).toArray());
    try (Index index = open(join)) {
      Query query = index.newQuery().reset(PREDECESSORS).vertex(id(index, n / 2)).any(1);
      Cursor cursor = index.newCursor();
      cursor.start(query.orderBy(1, descending));
      assertThat(take(cursor, 10))
          .containsExactly(IntStream.range(0, 10).map(i -> id(index, n / 2 - i)).toArray());
      assertThat(cursor.steps()).isLessThan(n / 2 / 100);

      int[] skipped = take(cursor, n / 4);
      Cursor next = index.newCursor();
      next.start(query);
      next.seek(cursor.position());
      assertThat(take(next, 10)[0]).isEqualTo(id(index, n / 2 - 10 - skipped.length));
      assertThat(next.steps()).isLessThan(n / 2 / 100);
    }
  }

  @Test
  void aLatePageAmongUnrankedVerticesCostsLittle() throws IOException {
    int n = SIZES[1];
    TestJoin join = new TestJoin(n).graph("g", Graphs.chain(n));
    join.ranking("r", IntStream.range(0, n).map(v -> v < 100 ? v : -1).toArray());
    try (Index index = open(join)) {
      Query query = index.newQuery().vertex(id(index, n - 1)).any(1).orderBy(1, false);
      Cursor cursor = index.newCursor();
      cursor.start(query);
      assertThat(take(cursor, n / 2)).doesNotHaveDuplicates();
      Cursor next = index.newCursor();
      next.start(query);
      next.seek(cursor.position());
      assertThat(take(next, 100)).isEqualTo(take(cursor, 100));
      assertThat(next.steps()).isLessThan(1000);
    }
  }

  /** The most steps that a query takes, over what the bound allows it. */
  private static double worstSteps(Index index, String bound, int distance) {
    int n = index.vertexCount();
    Random random = new Random(1);
    Cursor cursor = index.newCursor();
    double worst = 0;
    for (int i = 0; i < QUERIES; i++) {
      int target = (n / 4 + random.nextInt(n / 2)) & ~1;
      Query query = index.newQuery().reset(PREDECESSORS).vertex(id(index, target));
      if (distance > 0) {
        query.target(1, id(index, target - distance));
      }
      long before = cursor.steps();
      int k = IndexChecks.list(cursor, query).length;
      assertThat(k).isBetween(1, distance + BLOCK);
      double locating = distance > 0 ? value("O(log n)", n, 0) : 0;
      long steps = Math.max(FIXED_STEPS, cursor.steps() - before);
      worst = Math.max(worst, steps / (locating + value(bound, n, k)));
    }
    return worst;
  }

  private static void assertLevel(List<Double> ratios, String what) {
    assertThat(ratios.getLast()).as("%s: %s", what, ratios).isLessThan(SLACK * ratios.getFirst());
  }

  /** Evaluates a bound such as "O(log^2 n + k log n)". */
  private static double value(String bound, int n, int k) {
    assertThat(bound).matches("O\\([^,]*\\)");
    double log = Math.log(n) / Math.log(2);
    double sum = 0;
    for (String term : bound.substring(2, bound.length() - 1).split(" \\+ ", -1)) {
      Matcher parts = Pattern.compile("1?(k ?)?(n ?)?(log(?:\\^(\\d))? n)?").matcher(term);
      assertThat(parts.matches()).as(bound).isTrue();
      int power = parts.group(4) != null ? Integer.parseInt(parts.group(4)) : 1;
      sum +=
          (parts.group(1) == null ? 1.0 : k)
              * (parts.group(2) == null ? 1 : n)
              * (parts.group(3) == null ? 1 : Math.pow(log, power));
    }
    return sum;
  }

  private static double bytesPerVertex(Index index) {
    Description description = index.describe();
    long covers = description.graphs().stream().mapToLong(g -> g.covers().getFirst().bytes()).sum();
    return (covers + description.directions().getFirst().bytes()) / (double) index.vertexCount();
  }

  /** Adds a graph of the planner's choice in which many targets have many predecessors. */
  private static void addDeep(TestJoin join, String kind, Random random) {
    int n = join.vertexCount();
    String name = "g" + join.graphCount();
    Digraph tree = Graphs.shuffled(random, Graphs.randomTree(random, n, 2));
    switch (kind) {
      case "in" -> join.graph(name, tree);
      case "out" -> join.graph(name, tree.reversed());
      default -> join.ranking(name, Graphs.permutation(random, n));
    }
  }

  private static int[] take(Cursor cursor, int count) {
    int[] results = new int[count];
    for (int taken = 0; taken < count; ) {
      assertThat(cursor.done()).isFalse();
      taken += cursor.fill(results, taken, count - taken);
    }
    return results;
  }

  private static int id(Index index, int vertex) {
    return index.names().find("v" + vertex);
  }

  private Index open(TestJoin join) throws IOException {
    join.options(options -> options.withOnly(PREDECESSORS)).build(folder.resolve("grown.jri"));
    return Index.open(folder.resolve("grown.jri"));
  }
}
