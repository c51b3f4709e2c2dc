package io.joinreach.benchmarks.inprocess;

import io.joinreach.benchmarks.contender.IndexContender;
import io.joinreach.benchmarks.expression.Form;
import io.joinreach.benchmarks.expression.Prepared;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.GeneratedJoin;
import io.joinreach.benchmarks.workload.Renumbering;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Ranking;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;

/** The first ten results by a ranking, beside listing all of an answer that holds every vertex. */
public final class FirstTen implements SuitePart {
  private static final String TABLE = "first-ten";
  private static final int LIMIT = 10;
  private static final int RANKING = 1;

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) {
    return List.of(GeneratedJoin.TAXONOMY.label(), GeneratedJoin.RANKINGS.label());
  }

  @Override
  public void measure(String join, Settings settings, Figures figures) throws Exception {
    int size = settings.effort().largeVertices();
    Dataset input = GeneratedJoin.labelled(join).write(settings.generator(), size).read();
    int[] out = new int[size + 1];
    try (Index index = Indexes.build(input, Indexes.PREDECESSOR_KERNELS, settings)) {
      Dataset dataset = Renumbering.of(input, index);
      Ranking ranking = (Ranking) dataset.relations().get(RANKING);
      int[] ascending = Arrays.stream(ranking.levels(), 0, size).sorted().toArray();
      Cursor cursor = index.newCursor();
      Query query = everyVertex(index, dataset);
      int results = IndexContender.list(cursor, query, out, out.length);
      require(results == size && Arrays.stream(out, 0, size).distinct().count() == size);
      double all =
          PassBenchmark.time(
              () -> IndexContender.list(cursor, query, out, out.length), settings.effort());
      for (boolean descending : new boolean[] {false, true}) {
        query.orderBy(RANKING, descending);
        require(IndexContender.list(cursor, query, out, LIMIT) == LIMIT);
        for (int i = 0; i < LIMIT; i++) {
          require(ranking.level(out[i]) == ascending[descending ? size - 1 - i : i]);
        }
        figures
            .add(TABLE)
            .put(
                "join",
                join.equals(GeneratedJoin.TAXONOMY.label())
                    ? "in-tree × ranking"
                    : "ranking × ranking")
            .put("order", descending ? "descending" : "ascending")
            .put("results", results)
            .put("all", all)
            .put(
                "ten",
                PassBenchmark.time(
                    () -> IndexContender.list(cursor, query, out, LIMIT), settings.effort()));
      }
      if (join.equals(GeneratedJoin.TAXONOMY.label())) {
        measureExpressions(index, dataset, settings.effort(), figures);
      }
    }
  }

  /** Each expression names the root, and leaves out one leaf at most. */
  private static void measureExpressions(
      Index index, Dataset dataset, Effort effort, Figures figures) throws RunnerException {
    int[] byWeight =
        Workload.heaviest(Side.of(dataset, Direction.PREDECESSORS).getFirst(), index.vertexCount());
    int leaf = byWeight[byWeight.length - 1];
    Ranking ranking = (Ranking) dataset.relations().get(RANKING);
    int[] out = new int[byWeight.length + 1];
    for (Form form : List.of(Form.UNION_OF_TEN, Form.DIFFERENCE)) {
      boolean isUnion = form == Form.UNION_OF_TEN;
      int[] targets = isUnion ? Arrays.copyOf(byWeight, 10) : new int[] {byWeight[0], leaf};
      Prepared prepared = new Prepared(index, form.expression(Prepared.quoted(index, 0)));
      int results = prepared.set(targets).list(out, out.length);
      require(results == byWeight.length - (isUnion ? 0 : 1));
      int[] levels =
          Arrays.stream(out, 0, results).distinct().map(ranking::level).sorted().toArray();
      require(levels.length == results && prepared.list(RANKING, false, out, LIMIT) == LIMIT);
      require(IntStream.range(0, LIMIT).allMatch(i -> ranking.level(out[i]) == levels[i]));
      double all = PassBenchmark.time(() -> prepared.set(targets).list(out, out.length), effort);
      Map<String, LongSupplier> orders = new LinkedHashMap<>();
      orders.put("none", () -> prepared.set(targets).list(out, LIMIT));
      orders.put("ascending", () -> prepared.set(targets).list(RANKING, false, out, LIMIT));
      for (Map.Entry<String, LongSupplier> order : orders.entrySet()) {
        figures
            .add(TABLE)
            .put("join", form.label())
            .put("order", order.getKey())
            .put("results", results)
            .put("all", all)
            .put("ten", PassBenchmark.time(order.getValue(), effort));
      }
    }
  }

  /** In each graph, the target is the vertex that all others precede. */
  private static Query everyVertex(Index index, Dataset dataset) {
    Query query = index.newQuery();
    query.reset(Direction.PREDECESSORS);
    List<Side> sides = Side.of(dataset, Direction.PREDECESSORS);
    for (int graph = 0; graph < sides.size(); graph++) {
      query.target(graph, Workload.heaviest(sides.get(graph))[0]);
    }
    return query;
  }

  private static void require(boolean right) {
    if (!right) {
      throw new IllegalStateException("joinreach disagrees with a sort of all vertices");
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Question", "join")
        .text("Order", "order")
        .number("Results", "results")
        .time("First ten", "ten")
        .time("All, unordered", "all");
    report
        .atMost(1, "First ten, as a percentage of listing all")
        .always(
            rows,
            row -> 100 * row.ratio("ten", "all"),
            row -> row.text("join") + ", " + row.text("order"));
  }
}
