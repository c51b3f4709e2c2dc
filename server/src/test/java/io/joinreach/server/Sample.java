package io.joinreach.server;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The bytes of an index of a graph "links" and a ranking "rank", with the oracle's answers. */
final class Sample {
  private static final Map<String, Sample> SHARED = new ConcurrentHashMap<>();

  private final TestJoin join;
  private final Digraph links;
  private final int[] scores;
  private final List<String> names;
  private final byte[] bytes;
  private final String version;

  private Sample(Digraph links, int[] scores, List<String> names, IndexOptions options) {
    this.links = links;
    this.scores = scores;
    this.names = names;
    join =
        new TestJoin(scores.length)
            .graph("links", links)
            .ranking("rank", scores)
            .named(names::get)
            .options(_ -> options);
    try {
      Path file = Files.createTempFile("sample", ".jri");
      try {
        join.build(file);
        bytes = Files.readAllBytes(file);
        try (Index index = Index.open(file)) {
          version = index.version();
        }
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Sample(Digraph links, int[] scores, int nameBytes) {
    this(
        links,
        scores,
        IntStream.range(0, scores.length).mapToObj(v -> nameOf(v, nameBytes)).toList(),
        IndexOptions.DEFAULTS);
  }

  /** The same data, indexed in another way. */
  Sample with(IndexOptions options) {
    return new Sample(links, scores, names, options);
  }

  /** A digraph with cycles, and scores with ties. */
  static Sample random(long seed, int size) {
    return SHARED.computeIfAbsent(seed + " " + size, _ -> random(seed, size, 0));
  }

  static Sample random(long seed, int size, int nameBytes) {
    Random random = new Random(seed);
    return new Sample(
        Graphs.randomDigraph(random, size, 2 * size),
        random.ints(size, 0, size / 4).toArray(),
        nameBytes);
  }

  /** The predecessors of vertex v are the vertices up to v. */
  static Sample chain(int size, int nameBytes) {
    Graphs.Arcs arcs = new Graphs.Arcs();
    IntStream.range(1, size).forEach(v -> arcs.add(v - 1, v));
    return new Sample(arcs.build(size), IntStream.range(0, size).toArray(), nameBytes);
  }

  /** A chain whose longest answer is 6 MB. */
  static Sample large() {
    return SHARED.computeIfAbsent("large", _ -> chain(60_000, 100));
  }

  private static String nameOf(int vertex, int bytes) {
    String name = "vertex-é-" + vertex;
    return name + ".".repeat(Math.max(0, bytes - name.getBytes(StandardCharsets.UTF_8).length));
  }

  Path writeTo(Path file) throws IOException {
    return Files.write(file, bytes);
  }

  byte[] bytes() {
    return bytes;
  }

  String version() {
    return version;
  }

  int size() {
    return scores.length;
  }

  String name(int vertex) {
    return names.get(vertex);
  }

  int vertex(String name) {
    return names.indexOf(name);
  }

  int score(int vertex) {
    return scores[vertex];
  }

  boolean hasArc(String from, String to) {
    int tail = vertex(from);
    return IntStream.range(links.out().start(tail), links.out().end(tail))
        .anyMatch(arc -> links.out().get(arc) == vertex(to));
  }

  /** The vertex with most predecessors. For small samples. */
  int heaviest() {
    return IntStream.range(0, size())
        .boxed()
        .max(Comparator.comparingInt(v -> predecessors(v).size()))
        .orElseThrow();
  }

  List<String> predecessors(int vertex) {
    return namesOf(join.expected(Direction.PREDECESSORS, vertex));
  }

  /** With a target, or {@link TestJoin#ANY}, of its own in the ranking. */
  List<String> predecessors(int vertex, int inRanking) {
    return namesOf(join.expected(Direction.PREDECESSORS, vertex, inRanking));
  }

  List<String> successors(int vertex) {
    return namesOf(join.expected(Direction.SUCCESSORS, vertex));
  }

  private List<String> namesOf(BitSet vertices) {
    return vertices.stream().mapToObj(names::get).toList();
  }
}
