package io.joinreach.indexer.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/**
 * Asks an index random questions of every kind, and holds lists, pages, orders, counts and pair
 * checks against the oracle.
 */
public final class IndexChecks {
  private static final int GUARD = -77;

  private final TestJoin join;
  private final Index index;
  private final Random random;
  private final Query query;
  private final Cursor cursor;
  private final Cursor otherCursor;
  private final int[] ids;
  private final int[] vertices;

  private IndexChecks(TestJoin join, Index index, Random random) {
    this.join = join;
    this.index = index;
    this.random = random;
    query = index.newQuery();
    cursor = index.newCursor();
    otherCursor = index.newCursor();
    ids = ids(join, index);
    vertices = new int[ids.length];
    for (int vertex = 0; vertex < ids.length; vertex++) {
      vertices[ids[vertex]] = vertex;
    }
  }

  /** Builds the index at {@code file} and asks so many questions in each of its directions. */
  public static void assertExact(TestJoin join, Path file, Random random, int questions)
      throws IOException {
    join.build(file);
    try (Index index = Index.openVerified(file)) {
      assertExact(join, index, random, questions);
    }
  }

  public static void assertExact(TestJoin join, Index index, Random random, int questions) {
    IndexChecks checks = new IndexChecks(join, index, random);
    for (int i = 0; i < questions; i++) {
      for (Direction direction : index.directions()) {
        checks.ask(direction, i % 2 == 1);
      }
      checks.checkPairs();
    }
  }

  /** The index's id of each of the join's vertices. */
  public static int[] ids(TestJoin join, Index index) {
    int[] ids = new int[join.vertexCount()];
    Arrays.setAll(ids, vertex -> index.names().find(join.name(vertex)));
    return ids;
  }

  /** The whole answer, in the cursor's order. */
  public static int[] list(Cursor cursor, Query query) {
    IntArrayList results = new IntArrayList();
    int[] buffer = new int[1024];
    for (cursor.start(query); !cursor.done(); ) {
      results.addElements(results.size(), buffer, 0, cursor.fill(buffer, 0, buffer.length));
    }
    return results.toIntArray();
  }

  private void ask(Direction direction, boolean ownTargets) {
    int common = random.nextInt(ids.length);
    query.reset(direction).vertex(ids[common]);
    BitSet expected = join.listed();
    BitSet named = new BitSet();
    named.set(common);
    StringBuilder asked = new StringBuilder(direction + " of " + common);
    for (int graph = 0; graph < join.graphCount(); graph++) {
      int target = ownTargets ? random.nextInt(ids.length) : common;
      int kind = ownTargets ? random.nextInt(8) : -1;
      if (kind == 0) {
        query.any(graph);
      } else if (kind == 1 && join.scores(graph) != null) {
        int bound = join.scores(graph)[target] + random.nextInt(3) - 1;
        query.bound(graph, Integer.toString(bound));
        expected.and(join.within(direction, graph, bound));
      } else {
        if (ownTargets) {
          query.target(graph, ids[target]);
        }
        named.set(target);
        expected.and(join.related(direction, graph, target));
      }
      asked.append(", kind ").append(kind).append(" at ").append(target);
    }
    if (random.nextInt(4) == 0) {
      query.excludeSelf();
      expected.andNot(named);
    }
    assertAnswer(expected, asked.toString());

    int ranking = random.nextInt(join.graphCount());
    if (join.scores(ranking) != null) {
      boolean descending = random.nextBoolean();
      query.orderBy(ranking, descending);
      assertOrdered(assertAnswer(expected, asked + ", ordered"), join.scores(ranking), descending);
    }
  }

  private int[] assertAnswer(BitSet expected, String asked) {
    int[] answer = list(cursor, query);
    int[] sorted = Arrays.stream(answer).map(id -> vertices[id]).sorted().toArray();
    assertArrayEquals(expected.stream().toArray(), sorted, asked);
    assertArrayEquals(answer, listInPages(answer.length), "pages of " + asked);
    cursor.start(query);
    assertEquals(answer.length, cursor.count(), "count of " + asked);
    return answer;
  }

  /** Lists a few at a time, often going on with another cursor from the first one's position. */
  private int[] listInPages(int size) {
    IntArrayList results = new IntArrayList();
    int[] buffer = new int[3 + size / 8 + 2];
    Cursor current = cursor;
    for (current.start(query); !current.done(); ) {
      int limit = 1 + random.nextInt(buffer.length - 2);
      buffer[0] = GUARD;
      buffer[limit + 1] = GUARD;
      results.addElements(results.size(), buffer, 1, current.fill(buffer, 1, limit));
      assertTrue(buffer[0] == GUARD && buffer[limit + 1] == GUARD, "writes stay in the limit");
      if (random.nextInt(3) == 0) {
        byte[] position = current.position();
        current = current.equals(cursor) ? otherCursor : cursor;
        current.start(query);
        current.seek(position);
      }
    }
    return results.toIntArray();
  }

  private void assertOrdered(int[] answer, int[] scores, boolean descending) {
    for (int i = 1; i < answer.length; i++) {
      int before = scores[vertices[answer[i - 1]]];
      int after = scores[vertices[answer[i]]];
      boolean inOrder = before >= 0 && (descending ? before >= after : before <= after);
      assertTrue(after < 0 || inOrder, "in order, with the unranked last");
    }
  }

  private void checkPairs() {
    int to = random.nextInt(ids.length);
    BitSet[] related = new BitSet[join.graphCount()];
    Arrays.setAll(related, graph -> join.related(Direction.PREDECESSORS, graph, to));
    for (int i = 0; i < Math.min(ids.length, 40); i++) {
      int from = i == 0 ? to : random.nextInt(ids.length);
      boolean inAll = true;
      for (int graph = 0; graph < related.length; graph++) {
        assertEquals(related[graph].get(from), cursor.reaches(graph, ids[from], ids[to]));
        inAll &= related[graph].get(from);
      }
      assertEquals(inAll, cursor.check(ids[from], ids[to]), from + " to " + to);
    }
    assertEquals(ids.length, index.vertexCount());
  }
}
