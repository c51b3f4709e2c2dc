package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random graph with awkward names, and the ways to write it down.
 *
 * @param arcs each a tail and a head
 */
record Sample(List<String> vertices, List<List<String>> arcs) {
  /** Pieces of names that need no quotes anywhere, and that Windows-1252 has. */
  static final List<String> PLAIN =
      List.of("ann", "Bob", "007", "12e345", "é", "x", "Zoë", "_", "9");

  /** Pieces that mean something in one format or another. */
  static final List<String> AWKWARD =
      List.of(
          "a", "é", "日本", "😀", " ", ",", ";", "|", "\t", "\n", "\r\n", "\"", "'", "#", "\\", "<&>",
          "{", "(", "[", ":", "!", "->", "=", "NULL");

  static Sample random(Random random, List<String> pieces) {
    List<String> vertices = names(random, pieces);
    List<List<String>> arcs = new ArrayList<>();
    arcs.add(List.of(vertices.get(0), vertices.get(1)));
    for (int i = random.nextInt(3 * vertices.size()); i >= 0; i--) {
      arcs.add(List.of(pick(random, vertices), pick(random, vertices)));
    }
    return new Sample(vertices, arcs);
  }

  /** Arcs run from child to parent, and the root is the first vertex. */
  static Sample tree(Random random, List<String> pieces) {
    List<String> vertices = names(random, pieces);
    return new Sample(
        vertices,
        IntStream.range(1, vertices.size())
            .mapToObj(i -> List.of(vertices.get(i), vertices.get(random.nextInt(i))))
            .toList());
  }

  private static List<String> names(Random random, List<String> pieces) {
    Set<String> names = new LinkedHashSet<>();
    for (int size = 2 + random.nextInt(25); names.size() < size; ) {
      names.add(
          Stream.generate(() -> pick(random, pieces))
              .limit(1 + random.nextInt(3))
              .collect(Collectors.joining()));
    }
    return List.copyOf(names);
  }

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The same arcs, and only the vertices that are on one. */
  Sample withoutLoneVertices() {
    return new Sample(arcs.stream().flatMap(List::stream).distinct().toList(), arcs);
  }

  List<String> heads(String tail) {
    return arcs.stream().filter(arc -> arc.get(0).equals(tail)).map(arc -> arc.get(1)).toList();
  }

  List<String> tails(String head) {
    return arcs.stream().filter(arc -> arc.get(1).equals(head)).map(arc -> arc.get(0)).toList();
  }

  String eachArc(String separator, BiFunction<String, String, String> writer) {
    return arcs.stream()
        .map(arc -> writer.apply(arc.get(0), arc.get(1)))
        .collect(Collectors.joining(separator));
  }

  String eachVertex(String separator, UnaryOperator<String> writer) {
    return vertices.stream().map(writer).collect(Collectors.joining(separator));
  }

  void assertRead(Read read, String as) {
    assertThat(read.arcs())
        .as(as)
        .containsExactlyInAnyOrderElementsOf(
            arcs.stream().map(arc -> String.join(">", arc)).toList());
    assertThat(read.vertices()).as(as).containsExactlyInAnyOrderElementsOf(vertices);
  }
}
