package io.joinreach.indexer;

import static io.joinreach.core.query.Direction.PREDECESSORS;
import static io.joinreach.core.query.Direction.SUCCESSORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.Query;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.IndexChecks;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases whose answers are known without an oracle. */
class KnownCasesTest {
  @TempDir Path folder;
  private Index index;
  private Cursor cursor;

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  @Test
  void aDiamondReportsItsTopOnce() throws IOException {
    Digraph diamond = Graphs.of(4, 0, 1, 0, 2, 1, 3, 2, 3);
    open(new TestJoin(4).graph("a", diamond).graph("b", diamond));
    assertThat(answer(about(PREDECESSORS, 3))).containsExactly(0, 1, 2, 3);
  }

  @Test
  void thirtyChainedDiamondsTakeNoMoreStepsThanAFewAVertex() throws IOException {
    Graphs.Arcs arcs = new Graphs.Arcs();
    for (int top = 0; top < 90; top += 3) {
      arcs.add(top, top + 1);
      arcs.add(top, top + 2);
      arcs.add(top + 1, top + 3);
      arcs.add(top + 2, top + 3);
    }
    open(new TestJoin(91).graph("a", arcs.build(91)).graph("b", arcs.build(91)));
    assertThat(answer(about(PREDECESSORS, 90))).hasSize(91).doesNotHaveDuplicates();
    assertThat(cursor.steps()).isLessThan(4 * 91);
  }

  @Test
  void aTwoCycleIsNoPredecessorOfAnOutsider() throws IOException {
    Digraph cycle = Graphs.of(3, 0, 1, 1, 0);
    open(new TestJoin(3).graph("a", cycle).graph("b", cycle));
    assertThat(answer(about(PREDECESSORS, 2))).containsExactly(2);
    assertThat(answer(about(PREDECESSORS, 1))).containsExactly(0, 1);
    assertThat(cursor.check(id(0), id(2))).isFalse();
  }

  @Test
  void aChainJoinedWithAStarKeepsOnlyTheStarsArcs() throws IOException {
    open(new TestJoin(5).graph("chain", Graphs.chain(5)).graph("star", Graphs.star(5).reversed()));
    assertThat(answer(about(PREDECESSORS, 3))).containsExactly(0, 3);
    assertThat(answer(about(SUCCESSORS, 0))).containsExactly(0, 1, 2, 3, 4);
    assertThat(answer(about(SUCCESSORS, 1))).containsExactly(1);
  }

  @Test
  void aPathAMillionDeepNeedsNoStack() throws IOException {
    int n = 1_000_000;
    Graphs.Arcs shortcut = new Graphs.Arcs();
    Graphs.forEachArc(Graphs.chain(n), shortcut::add);
    shortcut.add(0, n - 1);
    open(new TestJoin(n).graph("path", Graphs.chain(n)).graph("general", shortcut.build(n)));
    assertThat(IndexChecks.list(cursor, about(PREDECESSORS, n - 1)).length).isEqualTo(n);
    assertThat(answer(about(SUCCESSORS, n - 2))).containsExactly(n - 2, n - 1);
  }

  @Test
  void aBoundIsInclusiveInBothDirectionsAndLeavesOutTheUnranked() throws IOException {
    open(new TestJoin(5).graph("g", Graphs.chain(5)).ranking("r", new int[] {30, 20, -1, 20, 10}));
    assertThat(answer(about(PREDECESSORS, 4).bound(1, "20"))).containsExactly(1, 3, 4);
    assertThat(answer(about(PREDECESSORS, 4).bound(1, "19.5"))).containsExactly(4);
    assertThat(answer(about(SUCCESSORS, 0).bound(1, "20"))).containsExactly(0, 1, 3);
    assertThat(answer(about(SUCCESSORS, 0).bound(1, "31"))).isEmpty();
    assertThat(answer(about(PREDECESSORS, 2))).containsExactly(2);
  }

  @Test
  void aQueryThatCannotBeAnsweredSaysWhy() throws IOException {
    TestJoin join = new TestJoin(3).graph("g", Graphs.chain(3)).ranking("r", new int[] {1, 2, 3});
    open(join.options(options -> options.withOnly(PREDECESSORS)));
    Query query = index.newQuery();
    assertInvalid(() -> cursor.start(query.reset(PREDECESSORS).any(1)), "\"g\" has no target");
    assertInvalid(() -> cursor.start(about(SUCCESSORS, 0)), "built without successors");
    assertInvalid(() -> query.bound(0, "1"), "\"g\" is no ranking");
    assertInvalid(() -> query.orderBy(0, false), "\"g\" is no ranking");
    assertInvalid(() -> query.bound(1, "tall"), "tall");
    assertInvalid(() -> query.vertex(3), "ids are below 3");
    assertInvalid(() -> cursor.check(0, -1), "no vertex has id 4294967295");
    assertThat(answer(about(PREDECESSORS, 1))).containsExactly(0, 1);
  }

  @Test
  void aForgedPositionIsRefusedOrStaysInsideTheAnswer() throws IOException {
    Random random = new Random(1);
    TestJoin join = new TestJoin(3000).graph("g", Graphs.randomDag(random, 3000, 9000));
    open(join.ranking("r", Graphs.permutation(random, 3000)));
    Query query = about(PREDECESSORS, 2999).bound(1, "2000");
    List<Integer> whole = Arrays.stream(IndexChecks.list(cursor, query)).boxed().toList();
    int[] buffer = new int[50];
    cursor.start(query);
    assertThat(cursor.fill(buffer, 0, buffer.length)).isPositive();
    byte[] position = cursor.position();
    int refused = 0;
    for (int bit = 0; bit < position.length * Byte.SIZE; bit++) {
      byte[] forged = position.clone();
      forged[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
      cursor.start(query);
      try {
        cursor.seek(forged);
      } catch (InvalidQueryException e) {
        refused++;
      }
      int count = cursor.fill(buffer, 0, buffer.length);
      assertThat(whole.containsAll(Arrays.stream(buffer, 0, count).boxed().toList())).isTrue();
    }
    assertThat(refused).isGreaterThan(position.length * Byte.SIZE / 2);
  }

  @Test
  void aWarmCursorAllocatesNothing() throws IOException {
    System.setProperty("joinreach.scan", "scalar"); // Vectors are objects until compiled.
    Random random = new Random(2);
    int n = 4000;
    TestJoin join = new TestJoin(n).graph("g", Graphs.randomDag(random, n, 3 * n));
    join.graph("t", Graphs.randomTree(random, n, 9).reversed());
    try {
      open(join.ranking("r", IntStream.range(0, n).toArray()));
    } finally {
      System.clearProperty("joinreach.scan");
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Query query = index.newQuery();
    int[] buffer = new int[256];
    long least = Long.MAX_VALUE;
    long results = 0;
    for (int round = 0; round < 8; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int id = 0; id < n; id++) {
        for (cursor.start(query.reset(PREDECESSORS).vertex(id)); !cursor.done(); ) {
          results += cursor.fill(buffer, 0, buffer.length);
        }
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(results).isGreaterThan(20L * n);
    assertThat(least).as("bytes for %d queries", n).isLessThan(n);
  }

  private void open(TestJoin join) throws IOException {
    join.build(folder.resolve("case.jri"));
    index = Index.openVerified(folder.resolve("case.jri"));
    cursor = index.newCursor();
  }

  private int id(int vertex) {
    return index.names().find("v" + vertex);
  }

  private Query about(Direction direction, int vertex) {
    return index.newQuery().reset(direction).vertex(id(vertex));
  }

  private List<Integer> answer(Query query) {
    return Arrays.stream(IndexChecks.list(cursor, query))
        .mapToObj(id -> Integer.valueOf(index.names().name(id).substring(1)))
        .sorted()
        .toList();
  }

  private static void assertInvalid(Runnable action, String words) {
    assertThatThrownBy(action::run)
        .isInstanceOf(InvalidQueryException.class)
        .hasMessageContaining(words);
  }
}
