package io.joinreach.indexer.input.report;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.spec.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a dry run shows of one graph or ranking: its counts, and enough of it to see a misreading.
 */
public final class Preview {
  private static final int SHOWN = 5;

  private Preview() {}

  public static List<String> of(Relation relation, Names names) {
    return switch (relation) {
      case ArcList graph -> of(graph, names);
      case Ranking ranking -> of(ranking, names);
    };
  }

  private static List<String> of(ArcList graph, Names names) {
    BitSet roots = (BitSet) graph.members().clone();
    BitSet leaves = (BitSet) graph.members().clone();
    long[] arcs = new long[graph.from().length];
    int count = 0;
    for (int arc = 0; arc < arcs.length; arc++) {
      if (graph.from()[arc] != graph.to()[arc]) {
        roots.clear(graph.from()[arc]);
        leaves.clear(graph.to()[arc]);
        arcs[count++] = (long) graph.from()[arc] << Integer.SIZE | graph.to()[arc];
      }
    }
    List<String> sample =
        Arrays.stream(arcs, 0, count)
            .distinct()
            .limit(SHOWN)
            .mapToObj(arc ->
                quote((int) (arc >>> Integer.SIZE), names) + " -> " + quote((int) arc, names))
            .toList();
    Arrays.sort(arcs, 0, count);
    long distinct = IntStream.range(0, count).filter(i -> i == 0 || arcs[i] != arcs[i - 1]).count();
    return List.of(
        "vertices: " + Wording.number(graph.members().cardinality()),
        counted("arcs", distinct, sample),
        counted("roots, which no arc leaves", roots, names),
        counted("leaves, which no arc enters", leaves, names));
  }

  private static List<String> of(Ranking ranking, Names names) {
    int levels = ranking.scores().levels();
    int[] vertexByLevel = new int[levels];
    int ranked = 0;
    for (int vertex = ranking.levels().length - 1; vertex >= 0; vertex--) {
      if (ranking.level(vertex) >= 0) {
        vertexByLevel[ranking.level(vertex)] = vertex;
        ranked++;
      }
    }
    IntFunction<String> scored = level -> Remarks.scored(ranking, vertexByLevel[level], names);
    int shown = Math.min(SHOWN, levels);
    return List.of(
        "vertices: " + Wording.number(ranked),
        "distinct scores: " + Wording.number(levels),
        "first: " + IntStream.range(0, shown).mapToObj(scored).collect(Collectors.joining(", ")),
        "last: "
            + IntStream.range(levels - shown, levels)
                .mapToObj(scored)
                .collect(Collectors.joining(", ")));
  }

  private static String counted(String what, BitSet vertices, Names names) {
    return counted(
        what,
        vertices.cardinality(),
        vertices.stream().limit(SHOWN).mapToObj(vertex -> quote(vertex, names)).toList());
  }

  private static String counted(String what, long count, List<String> sample) {
    String examples =
        count == 0
            ? ""
            : " (%s%s)".formatted(String.join(", ", sample), count > sample.size() ? ", ..." : "");
    return what + ": " + Wording.number(count) + examples;
  }

  private static String quote(int vertex, Names names) {
    return Wording.quote(names.name(vertex));
  }
}
