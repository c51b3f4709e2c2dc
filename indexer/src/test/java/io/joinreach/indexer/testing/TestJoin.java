package io.joinreach.indexer.testing;

import io.joinreach.core.query.Direction;
import io.joinreach.core.score.ScoreTable;
import io.joinreach.core.score.ScoreUnit;
import io.joinreach.indexer.BuildSummary;
import io.joinreach.indexer.Indexer;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Method;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Generated graphs over the vertices 0 to n - 1, which are called "v0", "v1" and so on: builds
 * their index, and says by brute force what it should answer. The index's ids are not these.
 * Answers are not stored unless asked for, so that small tests reach the kernels.
 */
public final class TestJoin {
  /** In place of a target: the graph is left out. */
  public static final int ANY = -1;

  private final int n;
  private final List<Relation> relations = new ArrayList<>();
  private final List<Digraph> graphs = new ArrayList<>();
  private final List<int[]> scores = new ArrayList<>();
  private final List<Property> properties = new ArrayList<>();
  private final BitSet reversedRankings = new BitSet();
  private IntFunction<String> naming = vertex -> "v" + vertex;
  private IndexOptions options = IndexOptions.DEFAULTS.withStoredAnswers(false);
  private BitSet listed;

  public TestJoin(int n) {
    this.n = n;
  }

  /** Adds a graph that has all its vertices. It may have fewer than n. */
  public TestJoin graph(String name, Digraph graph) {
    BitSet members = new BitSet();
    members.set(0, graph.vertexCount());
    return graph(name, graph, members);
  }

  public TestJoin graph(String name, Digraph graph, BitSet members) {
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    Graphs.forEachArc(
        graph,
        (tail, head) -> {
          from.add(tail);
          to.add(head);
        });
    ArcList arcs = new ArcList(name, from.toIntArray(), to.toIntArray(), members);
    relations.add(arcs);
    graphs.add(graph.vertexCount() == n ? graph : Digraph.of(n, arcs.from(), arcs.to()));
    scores.add(null);
    return this;
  }

  /** Adds a ranking with these scores, of which the negative ones mean unranked. */
  public TestJoin ranking(String name, int[] scoreOfVertex) {
    return ranking(name, scoreOfVertex, false);
  }

  /** If it is reversed, the order is the same, but the index holds each score's negative. */
  public TestJoin ranking(String name, int[] scoreOfVertex, boolean reversed) {
    reversedRankings.set(graphCount(), reversed);
    long[] sorted = Arrays.stream(scoreOfVertex).filter(s -> s >= 0).asLongStream().toArray();
    Arrays.sort(sorted);
    int count = 0;
    for (long score : sorted) {
      if (count == 0 || sorted[count - 1] != score) {
        sorted[count++] = score;
      }
    }
    long[] distinct = Arrays.copyOf(sorted, count);
    int[] levels =
        Arrays.stream(scoreOfVertex)
            .map(s -> Math.max(-1, Arrays.binarySearch(distinct, s)))
            .toArray();
    long[] stored = reversed ? Arrays.stream(distinct).map(s -> -s).sorted().toArray() : distinct;
    ScoreTable.Content table = ScoreTable.fixedPoint(ScoreUnit.NUMBER, stored, 0);
    relations.add(new Ranking(name, levels, reversed ? table.reversed() : table));
    graphs.add(null);
    scores.add(scoreOfVertex);
    return this;
  }

  /** Adds a property, with each vertex's values in their order. */
  public TestJoin property(String name, IntFunction<List<String>> valuesOfVertex) {
    Property.Builder property = Property.builder(name);
    for (int vertex = 0; vertex < n; vertex++) {
      for (String value : valuesOfVertex.apply(vertex)) {
        property.add(vertex, value);
      }
    }
    properties.add(property.build());
    return this;
  }

  public TestJoin method(String graph, Method method) {
    return options(old -> old.withMethod(graph, method));
  }

  public TestJoin options(UnaryOperator<IndexOptions> change) {
    options = change.apply(options);
    return this;
  }

  public TestJoin listing(BitSet vertices) {
    listed = vertices;
    return this;
  }

  public TestJoin named(IntFunction<String> names) {
    naming = names;
    return this;
  }

  public int vertexCount() {
    return n;
  }

  public int graphCount() {
    return relations.size();
  }

  public String name(int vertex) {
    return naming.apply(vertex);
  }

  public String graphName(int graph) {
    return relations.get(graph).name();
  }

  /** A graph's arcs, or null for a ranking. */
  public Digraph digraph(int graph) {
    return graphs.get(graph);
  }

  public boolean isReversed(int ranking) {
    return reversedRankings.get(ranking);
  }

  public boolean has(Direction direction) {
    return options.directions().contains(direction);
  }

  /** A ranking's scores, or null for a graph. */
  public int[] scores(int graph) {
    return scores.get(graph);
  }

  public Dataset dataset() {
    Names names = new Names();
    for (int vertex = 0; vertex < n; vertex++) {
      names.intern(name(vertex));
    }
    return new Dataset(names, relations, listed, properties);
  }

  public BuildSummary build(Path file) throws IOException {
    return Indexer.build(dataset(), options, file, stage -> {});
  }

  /** Every vertex that may appear in an answer. */
  public BitSet listed() {
    BitSet all = new BitSet();
    all.set(0, n);
    return listed == null ? all : (BitSet) listed.clone();
  }

  /** The answer for one common target, or for a target or {@link #ANY} in each graph. */
  public BitSet expected(Direction direction, int... targets) {
    BitSet answer = listed();
    for (int graph = 0; graph < graphCount(); graph++) {
      int target = targets[targets.length == 1 ? 0 : graph];
      if (target != ANY) {
        answer.and(related(direction, graph, target));
      }
    }
    return answer;
  }

  public Set<String> expectedNames(Direction direction, int... targets) {
    return expected(direction, targets).stream().mapToObj(this::name).collect(Collectors.toSet());
  }

  /** The predecessors or successors of a target in one graph, listed or not. */
  public BitSet related(Direction direction, int graph, int target) {
    if (scores(graph) == null) {
      Digraph digraph = graphs.get(graph);
      boolean forward = direction == Direction.PREDECESSORS;
      return Oracle.predecessors(forward ? digraph : digraph.reversed(), target);
    }
    int score = scores(graph)[target];
    BitSet related = score < 0 ? new BitSet() : within(direction, graph, score);
    related.set(target);
    return related;
  }

  /** The ranked vertices whose score is at most or, for successors, at least a bound. */
  public BitSet within(Direction direction, int ranking, int bound) {
    BitSet within = new BitSet();
    int[] score = scores(ranking);
    for (int vertex = 0; vertex < n; vertex++) {
      int sign = Integer.compare(score[vertex], bound);
      boolean passes = direction == Direction.PREDECESSORS ? sign <= 0 : sign >= 0;
      within.set(vertex, score[vertex] >= 0 && passes);
    }
    return within;
  }
}
