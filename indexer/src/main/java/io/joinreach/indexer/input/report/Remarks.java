package io.joinreach.indexer.input.report;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.Wording;
import java.util.List;
import java.util.stream.Collectors;

/** What the summary says of one input, so that a misreading shows at a glance. */
public final class Remarks {

  private static final String CHECK = "check the input, and how the summary says it was read";
  private static final int SHOWN_VALUES = 5;

  private Remarks() {}

  /** One arc in words. */
  public static String sample(Relation relation, Names names) {
    return switch (relation) {
      case ArcList graph -> {
        int arc = 0;
        while (arc < graph.from().length && graph.from()[arc] == graph.to()[arc]) {
          arc++;
        }
        yield arc == graph.from().length
            ? "no vertex reaches another"
            : sample(names.name(graph.from()[arc]), names.name(graph.to()[arc]));
      }
      case Ranking ranking -> {
        int first = atLevel(ranking, 0);
        int last = atLevel(ranking, ranking.scores().levels() - 1);
        yield first == last
            ? "all that are ranked tie"
            : "for example, %s comes first, so it reaches %s"
                .formatted(scored(ranking, first, names), scored(ranking, last, names));
      }
    };
  }

  /** The values of one vertex in words. */
  public static String sample(Property property, Names names) {
    for (int vertex = 0; vertex <= property.lastHolder(); vertex++) {
      List<String> values = property.valuesOf(vertex);
      if (!values.isEmpty()) {
        return "for example, %s has %s"
            .formatted(
                Wording.quote(names.name(vertex)),
                values.stream()
                        .limit(SHOWN_VALUES)
                        .map(Wording::quote)
                        .collect(Collectors.joining(", "))
                    + (values.size() > SHOWN_VALUES ? ", ..." : ""));
      }
    }
    return "no vertex has a value";
  }

  private static String sample(String tail, String head) {
    return "for example, %1$s reaches %2$s, so %1$s is a predecessor of %2$s"
        .formatted(Wording.quote(tail), Wording.quote(head));
  }

  private static int atLevel(Ranking ranking, int level) {
    int vertex = 0;
    while (ranking.level(vertex) != level) {
      vertex++;
    }
    return vertex;
  }

  static String scored(Ranking ranking, int vertex, Names names) {
    return "%s (%s)"
        .formatted(
            Wording.quote(names.name(vertex)),
            Wording.shorten(ranking.scores().text(ranking.level(vertex))));
  }

  /** Warns of a property that gives nothing. */
  public static void check(Property property, Input input) {
    if (property.lastHolder() < 0) {
      input.warn(0, "no vertex has a value", CHECK);
    }
  }

  /** Warns of a graph that was read without fault, but is unlikely to be what was meant. */
  public static void check(Relation relation, Input input) {
    if (relation instanceof ArcList graph && graph.from().length == 0) {
      input.warn(0, "the graph has vertices but no arcs", CHECK);
    }
  }
}
