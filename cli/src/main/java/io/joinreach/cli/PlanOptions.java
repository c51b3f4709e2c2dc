package io.joinreach.cli;

import io.joinreach.core.query.Direction;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code index} that overrule the planner. */
final class PlanOptions {
  enum Directions {
    BOTH,
    PREDECESSORS,
    SUCCESSORS
  }

  @Option(
      names = "--directions",
      paramLabel = "both|predecessors|successors",
      description = "Which queries to build for. Default: both.")
  Directions directions = Directions.BOTH;

  @Option(
      names = "--method",
      paramLabel = "NAME=METHOD",
      completionCandidates = MethodNames.class,
      description = "Force one of ${COMPLETION-CANDIDATES}. Default: the planner chooses.")
  List<Named> methods = new ArrayList<>();

  @Option(
      names = "--favor",
      paramLabel = "speed|space",
      description =
          "Always, or never, store where each vertex's query starts. Default: where it is cheap.")
  Favor favor = Favor.AUTO;

  @Option(
      names = "--size-budget",
      paramLabel = "SIZE",
      converter = SizeConverter.class,
      description =
          "The most that the search structures may take, such as 512m or 4g. Default: it grows with the input.")
  @Nullable Long sizeBudget;

  IndexOptions forInputs(Set<String> inputs) {
    IndexOptions options =
        switch (directions) {
          case BOTH -> IndexOptions.DEFAULTS;
          case PREDECESSORS -> IndexOptions.DEFAULTS.withOnly(Direction.PREDECESSORS);
          case SUCCESSORS -> IndexOptions.DEFAULTS.withOnly(Direction.SUCCESSORS);
        };
    for (Map.Entry<String, String> forced :
        InputOptions.byInput("--method", methods, inputs).entrySet()) {
      options = options.withMethod(forced.getKey(), method(forced.getValue()));
    }
    return (sizeBudget == null ? options : options.withSizeBudget(sizeBudget)).withFavor(favor);
  }

  private static Method method(String label) {
    return Method.named(label.toLowerCase(Locale.ROOT))
        .orElseThrow(() ->
            new UsageException(
                "--method: \"%s\" is not one of %s"
                    .formatted(label, String.join(", ", new MethodNames()))));
  }

  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Method.values()).map(Method::label).iterator();
    }
  }
}
