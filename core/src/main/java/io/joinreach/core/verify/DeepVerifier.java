package io.joinreach.core.verify;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import io.joinreach.core.query.StoredGraph;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Asks an index sampled questions of every kind, and compares each list, count and pair check with
 * {@link PlainSearch}. A sample takes time linear in the graphs.
 *
 * <p>Most vertices of real graphs have tiny answers, so a target is drawn uniformly and then walks
 * towards the larger ones for a random time.
 */
public final class DeepVerifier {
  /** Queries in each direction. */
  public static final int DEFAULT_SAMPLES = 200;

  private static final int LONGEST_WALK_BITS = 12;
  private static final int PAIRS_PER_GRAPH = 4;

  /**
   * What was found to be right.
   *
   * @param results the vertices in all answers together
   * @param checks pair checks
   */
  public record Summary(int queries, long results, long checks) {}

  private final Index index;
  private final List<StoredGraph> graphs;
  private final Random random;
  private final Cursor cursor;
  private final Query query;
  private final int[] buffer = new int[1024];
  private Direction direction = Direction.PREDECESSORS;
  private List<PlainSearch> searches = List.of();
  private int queries;
  private long results;
  private long checks;

  /** Checks the answers of {@code index} against {@code graphs}. */
  DeepVerifier(Index index, List<StoredGraph> graphs, long seed) {
    this.index = index;
    this.graphs = graphs;
    this.random = new Random(seed);
    this.cursor = index.newCursor();
    this.query = index.newQuery();
  }

  /**
   * Checks every property, and {@code samples} queries in each direction. The same seed asks the
   * same ones.
   */
  public static Summary verify(Index index, int samples, long seed, Consumer<String> progress)
      throws WrongAnswerException {
    for (StoredProperty property : index.properties()) {
      progress.accept("checking " + property.name());
      PropertyCheck.verify(property, index.vertexCount());
    }
    return new DeepVerifier(index, index.graphs(), seed).run(samples, progress);
  }

  Summary run(int samples, Consumer<String> progress) throws WrongAnswerException {
    for (Direction built : index.directions()) {
      direction = built;
      searches = graphs.stream().map(g -> PlainSearch.of(g, index.vertexCount(), built)).toList();
      for (int sample = 0; sample < samples && index.vertexCount() > 0; sample++) {
        progress.accept("checking %s: %d of %d".formatted(built.label(), sample + 1, samples));
        checkSample(sample % 2 == 1);
      }
    }
    return new Summary(queries, results, checks);
  }

  private void checkSample(boolean ownTargets) throws WrongAnswerException {
    int common = drawTarget(random.nextInt(graphs.size()));
    query.reset(direction).vertex(common);
    StringBuilder question = new StringBuilder(direction.label() + " of " + name(common));
    BitSet expected = new BitSet();
    expected.set(0, index.listedCount());
    for (int graph = 0; graph < graphs.size(); graph++) {
      StoredGraph stored = graphs.get(graph);
      if (ownTargets && graph > 0 && random.nextInt(8) == 0) {
        query.any(graph);
        question.append(" --any ").append(stored.name());
        continue;
      }
      int target = ownTargets ? drawTarget(graph) : common;
      if (ownTargets && stored.isRanking() && stored.level(target) >= 0 && random.nextBoolean()) {
        String score = stored.scores().text(stored.level(target));
        query.bound(graph, score);
        question.append(" --bound ").append(stored.name()).append('=').append(score);
      } else if (target != common) {
        query.target(graph, target);
        question.append(" --in ").append(stored.name()).append('=').append(name(target));
      }
      BitSet answer = searches.get(graph).answer(target);
      checkPairs(graph, target, answer);
      expected.and(answer);
    }
    checkAnswer(question.toString(), expected);
  }

  private int drawTarget(int graph) {
    int vertex = random.nextInt(index.vertexCount());
    for (int steps = (1 << random.nextInt(LONGEST_WALK_BITS)) / 4; steps > 0; steps--) {
      vertex = searches.get(graph).widen(vertex, random);
    }
    return vertex;
  }

  private void checkAnswer(String question, BitSet expected) throws WrongAnswerException {
    BitSet missing = (BitSet) expected.clone();
    for (cursor.start(query); !cursor.done(); ) {
      int count = cursor.fill(buffer, 0, buffer.length);
      for (int i = 0; i < count; i++) {
        int vertex = buffer[i];
        if (!missing.get(vertex)) {
          String how = expected.get(vertex) ? " twice" : ", which plain search does not find";
          throw new WrongAnswerException(question, "it lists " + name(vertex) + how);
        }
        missing.flip(vertex);
      }
    }
    if (!missing.isEmpty()) {
      throw new WrongAnswerException(question, "it lacks " + name(missing.nextSetBit(0)));
    }
    cursor.start(query);
    long count = cursor.countQuickly();
    if (count >= 0 && count != expected.cardinality()) {
      throw new WrongAnswerException(
          question, "it counts " + count + ", and plain search " + expected.cardinality());
    }
    queries++;
    results += expected.cardinality();
  }

  /** Checks pairs on both sides of the answer in one graph. */
  private void checkPairs(int graph, int target, BitSet answer) throws WrongAnswerException {
    for (int pair = 0; pair < PAIRS_PER_GRAPH; pair++) {
      int other = random.nextInt(index.vertexCount());
      if (pair % 2 == 0) {
        other = Math.max(answer.previousSetBit(other), answer.nextSetBit(0));
      }
      int from = direction == Direction.PREDECESSORS ? other : target;
      int to = direction == Direction.PREDECESSORS ? target : other;
      if (cursor.reaches(graph, from, to) != answer.get(other)) {
        throw new WrongAnswerException(
            "whether %s reaches %s in %s".formatted(name(from), name(to), graphs.get(graph).name()),
            "plain search finds " + (answer.get(other) ? "a path" : "none"));
      }
      checks++;
    }
  }

  private String name(int vertex) {
    return '"' + index.names().name(vertex) + '"';
  }
}
