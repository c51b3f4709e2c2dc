package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The rule of guessing: a random graph in any source and shape, among columns that stand by, is
 * read as itself or stops, and then a remedy that the message offers reads it as itself.
 */
class GuessingTest extends InputTestCase {
  private static final int TRIALS = Integer.getInteger("joinreach.trials", 25);
  private static final int MAX_STOPS = 3;

  @ParameterizedTest
  @EnumSource(RandomTable.Shape.class)
  void aTableIsReadRightOrStopsWithARemedyThatWorks(RandomTable.Shape shape) throws Exception {
    Random random = new Random(shape.name().hashCode());
    int unaided = 0;
    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:")) {
      for (TableWriter.Store store : TableWriter.Store.values()) {
        for (int trial = 0; trial < TRIALS; trial++) {
          RandomTable table = RandomTable.random(random, shape);
          Path file = folder.resolve(store + "-" + trial);
          new TableWriter(table, random).write(store, file, duckdb);
          unaided +=
              check(InputSpec.graph("g", file), table.columns(), table.graph(), store + " " + table)
                  ? 1
                  : 0;
        }
      }
    }
    assertThat(unaided)
        .as("read with no flag")
        .isGreaterThan(TRIALS * TableWriter.Store.values().length * 2 / 3);
  }

  @Test
  void nestedRecordsAreReadRightWhereverTheirKeysStand() throws Exception {
    Random random = new Random(1);
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
      Sample tree = Sample.tree(random, List.of("ann", "Bob ", "é", "7"));
      String text =
          nest(
              tree,
              tree.vertices().getFirst(),
              Sample.pick(random, List.of("id", "name", "title")),
              Sample.pick(random, List.of("children", "kids")),
              random);
      String graph =
          tree.arcs().stream()
              .map(arc -> String.join(">", arc))
              .sorted()
              .collect(Collectors.joining(" "));
      assertThat(graph(json(random.nextBoolean() ? text : "{'data': [" + text + "]}")).graph())
          .as(text)
          .isEqualTo(graph);
    }
  }

  private static String nest(
      Sample tree, String vertex, String name, String children, Random random) {
    List<String> fields =
        new ArrayList<>(
            List.of(
                "'%s': '%s'".formatted(name, vertex),
                "'child_count': " + random.nextInt(3),
                "'tags': [{'k': 1}]"));
    if (!tree.tails(vertex).isEmpty() || random.nextBoolean()) {
      fields.add(
          tree.tails(vertex).stream()
              .map(child -> nest(tree, child, name, children, random))
              .collect(Collectors.joining(", ", "'" + children + "': [", "]")));
    }
    Collections.shuffle(fields, random);
    return "{" + String.join(", ", fields) + "}";
  }

  /** Returns whether it was read with no flag. */
  private static boolean check(InputSpec spec, String columns, String graph, String shown) {
    try {
      Read read = Read.of(spec);
      assertThat(read.graph()).as("%s\n%s", shown, read.summary()).isEqualTo(graph);
      return true;
    } catch (InputException e) {
      assertThat(isMended(new Stop(List.of(), spec, e.getMessage()), columns, graph, MAX_STOPS))
          .as("%s\n%s", shown, e.getMessage())
          .isTrue();
      return false;
    }
  }

  /**
   * Remedies are alternatives for different meanings, so one of them must give this table's graph.
   */
  private static boolean isMended(Stop stop, String columns, String graph, int stopsLeft) {
    for (String offered : stopsLeft == 0 ? List.<String>of() : stop.flags()) {
      InputSpec spec =
          with(
              stop.spec(), offered.matches("--columns [A-Z,]+") ? "--columns " + columns : offered);
      try {
        if (Read.of(spec).graph().equals(graph)) {
          return true;
        }
      } catch (InputException e) {
        if (isMended(new Stop(List.of(), spec, e.getMessage()), columns, graph, stopsLeft - 1)) {
          return true;
        }
      }
    }
    return false;
  }
}
