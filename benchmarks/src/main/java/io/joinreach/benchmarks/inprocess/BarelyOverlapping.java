package io.joinreach.benchmarks.inprocess;

import static io.joinreach.benchmarks.inprocess.Contest.INDEX;
import static io.joinreach.benchmarks.inprocess.Contest.SEARCH;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.Generator;
import io.joinreach.benchmarks.workload.JoinFiles;
import io.joinreach.benchmarks.workload.Renumbering;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * The case that the paper is about, for every pair of paths and trees: a target has a huge set of
 * predecessors in each graph, and the two share a handful of vertices.
 *
 * <p>Both graphs are laid along a line, on which a vertex is preceded by much of what lies before
 * it. The second line is the first reversed, in blocks of eight that keep their order, so two sets
 * meet only in the target's block. Ids follow the line, which is the best case for the search.
 */
public final class BarelyOverlapping implements SuitePart {
  private static final String TABLE = "overlap";
  private static final int BLOCK = 8;

  /** The search takes milliseconds here, so it gets this share of the usual number of queries. */
  private static final int QUERY_DIVISOR = 10;

  /** The trees are caterpillars: even places form the spine, and odd places are leaves. */
  private enum Shape {
    RANKING,
    DIPATH,
    IN_TREE,
    OUT_TREE,
    UNORIENTED_TREE;

    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The placement maps places to vertices, and is its own inverse. */
    JoinFiles.Input write(Generator files, String name, int size, IntUnaryOperator placement) {
      if (this == RANKING) {
        return files.ranking(name, size, placement);
      }
      return files.graph(
          name,
          arcs -> {
            for (int place = 0; place + 2 < size; place++) {
              int next = this == DIPATH || place % 2 == 1 ? place + 1 : place + 2;
              if (hangsFromSpine(place)) {
                arcs.add(placement.applyAsInt(place - 1), placement.applyAsInt(place));
              } else {
                arcs.add(placement.applyAsInt(place), placement.applyAsInt(next));
              }
            }
          });
    }

    private boolean hangsFromSpine(int place) {
      return (this == OUT_TREE && place % 2 == 1) || (this == UNORIENTED_TREE && place % 4 == 1);
    }
  }

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) {
    return List.of("all-pairs");
  }

  @Override
  public void measure(String job, Settings settings, Figures figures) throws Exception {
    int size = settings.effort().largeVertices() / BLOCK * BLOCK;
    IntUnaryOperator reversed = place -> size - BLOCK - place / BLOCK * BLOCK + place % BLOCK;
    Generator files = settings.generator();
    List<Shape> shapes = List.of(Shape.values());
    List<JoinFiles.Input> seconds =
        shapes.stream().map(shape -> shape.write(files, shape.label(), size, reversed)).toList();
    for (Shape first : shapes) {
      JoinFiles.Input forward = first.write(files, "first", size, place -> place);
      for (int second = shapes.indexOf(first); second < shapes.size(); second++) {
        String pair = first.label() + " × " + shapes.get(second).label();
        Row row = figures.add(TABLE).put("join", pair);
        measure(
            new JoinFiles(pair, List.of(forward, seconds.get(second))).read(), size, settings, row);
      }
    }
  }

  private static void measure(Dataset input, int size, Settings settings, Row row)
      throws Exception {
    try (Index index = Indexes.build(input, Indexes.PREDECESSOR_KERNELS, settings)) {
      Dataset dataset = Renumbering.of(input, index);
      int[] spineTargets =
          new Random(1)
              .ints(settings.effort().queries() / QUERY_DIVISOR, size / 4, size * 3 / 4)
              .map(vertex -> dataset.names().find(settings.generator().name(vertex / 2 * 2)))
              .toArray();
      Direction direction = Direction.PREDECESSORS;
      Answers answers =
          new Answers(
              Workload.of(
                  direction, Workload.Targets.HEAVY, Side.of(dataset, direction), spineTargets));
      Contest contest = new Contest(index, settings.effort());
      contest.warmUp(List.of(answers));
      contest.againstSearch(answers, row);
      Indexes.describe(index, row);
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Pair", "join")
        .number("Vertices", "vertices")
        .number("Results", "results")
        .time("joinreach", INDEX)
        .ratio("Search", SEARCH, INDEX)
        .number("Bytes per vertex", Indexes.BYTES_PER_VERTEX);
    report
        .atLeast(1000, "Search ÷ joinreach, barely overlapping sets")
        .always(rows, row -> row.ratio(SEARCH, INDEX), row -> row.text("join"));
    List<Row> compact =
        rows.stream()
            .filter(row -> row.text("join").matches("ranking × (ranking|in-tree|out-tree)"))
            .toList();
    List<Row> real =
        figures.table(Peers.SIZES).stream()
            .filter(row -> row.text("join").matches("git-clocks|git-mainline|ncbi-age"))
            .toList();
    report
        .atMost(48, "Bytes per vertex and direction, ranking × ranking or rooted tree")
        .always(
            Stream.concat(compact.stream(), real.stream()).toList(),
            row -> row.number(Indexes.BYTES_PER_VERTEX),
            row -> row.text("join"));
  }
}
