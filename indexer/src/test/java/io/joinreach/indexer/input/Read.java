package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One input as it was read, in terms that a test can compare. */
record Read(Inputs.Result result) {
  static Read of(InputSpec... specs) throws InputException {
    return new Read(Inputs.read(List.of(specs), null, _ -> {}));
  }

  /** The last input's arcs in the order read, each as {@code from>to}. */
  List<String> arcs() {
    ArcList graph = (ArcList) result.dataset().relations().getLast();
    return IntStream.range(0, graph.from().length)
        .mapToObj(arc -> name(graph.from()[arc]) + ">" + name(graph.to()[arc]))
        .toList();
  }

  /** The distinct arcs, and each vertex that is on none, sorted and with a space between them. */
  String graph() {
    ArcList graph = (ArcList) result.dataset().relations().getLast();
    BitSet lone = new BitSet();
    lone.set(0, result.dataset().names().size());
    IntStream.concat(Arrays.stream(graph.from()), Arrays.stream(graph.to())).forEach(lone::clear);
    return Stream.concat(arcs().stream(), lone.stream().mapToObj(this::name))
        .distinct()
        .sorted()
        .collect(Collectors.joining(" "));
  }

  /** The ranked vertices from first to last, with a space between them. */
  String order() {
    return ranks().stream()
        .map(rank -> rank.substring(0, rank.lastIndexOf('=')))
        .collect(Collectors.joining(" "));
  }

  /** All names of all inputs. */
  List<String> vertices() {
    return IntStream.range(0, result.dataset().names().size()).mapToObj(this::name).toList();
  }

  List<String> members() {
    ArcList graph = (ArcList) result.dataset().relations().getLast();
    return graph.members().stream().mapToObj(this::name).toList();
  }

  /** The last input's ranked vertices from first to last, each as {@code name=score}. */
  List<String> ranks() {
    Ranking ranking = (Ranking) result.dataset().relations().getLast();
    return IntStream.range(0, result.dataset().names().size())
        .filter(vertex -> ranking.level(vertex) >= 0)
        .boxed()
        .sorted(Comparator.comparingInt(ranking::level))
        .map(vertex -> name(vertex) + "=" + ranking.scores().text(ranking.level(vertex)))
        .toList();
  }

  List<String> propertyNames() {
    return result.dataset().properties().stream().map(Property::name).toList();
  }

  /** Each vertex that has a value of a property, as {@code name=[a, b]}, with a space between. */
  String values(String name) {
    Property property = result.dataset().properties().get(propertyNames().indexOf(name));
    return IntStream.rangeClosed(0, property.lastHolder())
        .filter(vertex -> !property.valuesOf(vertex).isEmpty())
        .mapToObj(vertex -> name(vertex) + "=" + property.valuesOf(vertex))
        .collect(Collectors.joining(" "));
  }

  int levels() {
    return ((Ranking) result.dataset().relations().getLast()).scores().levels();
  }

  String summary() {
    return String.join("\n", result.readings().getLast().lines());
  }

  String warnings() {
    return String.join("\n", result.warnings());
  }

  private String name(int vertex) {
    return result.dataset().names().name(vertex);
  }
}
