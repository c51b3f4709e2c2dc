package io.joinreach.benchmarks.inprocess;

import static io.joinreach.benchmarks.inprocess.Contest.INDEX;
import static io.joinreach.benchmarks.inprocess.Contest.SEARCH;

import io.joinreach.benchmarks.contender.Contender;
import io.joinreach.benchmarks.contender.Digests;
import io.joinreach.benchmarks.expression.Form;
import io.joinreach.benchmarks.expression.Prepared;
import io.joinreach.benchmarks.expression.Questions;
import io.joinreach.benchmarks.expression.RoaringSets;
import io.joinreach.benchmarks.expression.SetSearch;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.GeneratedJoin;
import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.benchmarks.workload.JoinFiles;
import io.joinreach.benchmarks.workload.Renumbering;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.plan.IndexOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Expressions on each join's first graph, beside a tuned search and RoaringBitmap. */
public final class Expressions implements SuitePart {
  private static final String TABLE = "expressions";
  private static final String TESTS = "one-vertex";
  private static final String ROARING = "roaring";
  private static final String CHECK = "check";

  /** With one term, and with two. */
  private static final List<String> ONE_VERTEX =
      List.of("$v and pred(%1$s, $a)", "$v and pred(%1$s, $a) and not pred(%1$s, $b)");

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jvmFlags() {
    return new Peers().jvmFlags();
  }

  /** One join for each first graph. */
  @Override
  public List<String> jobs(Settings settings) throws IOException {
    Set<Path> graphs = new HashSet<>();
    List<String> jobs = new ArrayList<>();
    if (settings.data() == null) {
      return settings.joins().stream()
          .filter(join -> !join.equals(GeneratedJoin.RANKINGS.label()))
          .toList();
    }
    for (String join : settings.joins()) {
      JoinFiles.Input first = settings.join(join).inputs().getFirst();
      if (!first.ranking() && graphs.add(first.file())) {
        jobs.add(join);
      }
    }
    return jobs;
  }

  @Override
  public void measure(String join, Settings settings, Figures figures) throws Exception {
    Dataset input = Questions.withProperty(settings.join(join).read());
    try (Index index = Indexes.build(input, IndexOptions.DEFAULTS, settings)) {
      Dataset dataset = Renumbering.of(input, index);
      Map<Direction, GraphSide> sides = new EnumMap<>(Direction.class);
      Map<Direction, RoaringSets.Closures> closures = new EnumMap<>(Direction.class);
      List<Questions> workloads = new ArrayList<>();
      for (Form form : Form.values()) {
        GraphSide side =
            sides.computeIfAbsent(
                form.direction(), way -> (GraphSide) Side.of(dataset, way).getFirst());
        workloads.add(Questions.draw(form, dataset, side, settings.effort().queries()));
      }
      // The JIT then compiles the operators for the mix, as it would in a server.
      for (Questions questions : workloads) {
        LongSupplier pass = passOf(Prepared.contender(index, questions), questions);
        PassBenchmark.warmUp(pass, settings.effort().iteration().toNanos());
      }
      for (Questions questions : workloads) {
        RoaringSets.Closures known =
            closures.computeIfAbsent(
                questions.form().direction(),
                way -> new RoaringSets.Closures(questions.graph(), way));
        compare(index, questions, known, settings.effort(), figures.add(TABLE).put("join", join));
      }
      testOneVertex(
          index,
          workloads.stream().filter(each -> each.form() == Form.DIFFERENCE).findAny().orElseThrow(),
          settings.effort(),
          figures,
          join);
    }
  }

  private static void compare(
      Index index, Questions questions, RoaringSets.Closures closures, Effort effort, Row row)
      throws RunnerException {
    SetSearch search = new SetSearch(questions);
    Digests right = new Digests(search, questions.size(), questions.graph().vertexCount());
    double roaring = Double.POSITIVE_INFINITY;
    for (boolean skipsCovered : new boolean[] {false, true}) {
      RoaringSets sets = new RoaringSets(questions, closures, skipsCovered);
      roaring = Math.min(roaring, checkAndTime(ROARING, sets, questions, right, effort));
    }
    row.put("form", questions.form().label())
        .put("results", (double) right.totalSize() / questions.size())
        .put(
            INDEX,
            checkAndTime(INDEX, Prepared.contender(index, questions), questions, right, effort))
        .put(SEARCH, checkAndTime(SEARCH, search, questions, right, effort))
        .put(ROARING, roaring);
  }

  private static double checkAndTime(
      String name, Contender contender, Questions questions, Digests right, Effort effort)
      throws RunnerException {
    right.check(name, contender, number -> questions.form().label() + " " + number);
    return PassBenchmark.time(passOf(contender, questions), effort) / questions.size();
  }

  private static LongSupplier passOf(Contender contender, Questions questions) {
    return PassBenchmark.passOf(contender, questions.size(), questions.graph().vertexCount());
  }

  /**
   * Asks whether a uniform vertex is under one heavy target, and then whether not under another.
   */
  private static void testOneVertex(
      Index index, Questions pairs, Effort effort, Figures figures, String join)
      throws RunnerException {
    Random random = new Random(0);
    int[][] triples = new int[effort.queries()][];
    Arrays.setAll(
        triples,
        i -> {
          int[] pair = pairs.targets()[i % pairs.size()];
          return new int[] {random.nextInt(index.vertexCount()), pair[0], pair[1]};
        });
    Cursor cursor = index.newCursor();
    Contender check = (i, _) -> cursor.check(triples[i][0], triples[i][1]) ? 1 : 0;
    List<LongSupplier> passes =
        new ArrayList<>(List.of(PassBenchmark.passOf(check, triples.length, 1)));
    for (String expression : ONE_VERTEX) {
      Prepared prepared = new Prepared(index, expression.formatted(Prepared.quoted(index, 0)));
      int count = 1 + passes.size();
      int[][] given =
          Stream.of(triples).map(each -> Arrays.copyOf(each, count)).toArray(int[][]::new);
      Contender test = (i, out) -> prepared.set(given[i]).list(out, out.length);
      new Digests(bySearch(pairs, given), given.length, index.vertexCount())
          .check(INDEX, test, i -> expression + " " + i);
      passes.add(PassBenchmark.passOf(test, given.length, 1));
    }
    double[] nanos = PassBenchmark.timeInTurns(passes, effort.briefer());
    for (int terms = 1; terms < nanos.length; terms++) {
      figures
          .add(TESTS)
          .put("join", join)
          .put("terms", terms)
          .put(INDEX, nanos[terms] / triples.length)
          .put(CHECK, nanos[0] / triples.length);
    }
  }

  private static Contender bySearch(Questions pairs, int[][] given) {
    RoaringSets.Closures closures = new RoaringSets.Closures(pairs.graph(), Direction.PREDECESSORS);
    return (i, out) -> {
      out[0] = given[i][0];
      boolean excluded = given[i].length > 2 && closures.of(given[i][2]).contains(out[0]);
      return closures.of(given[i][1]).contains(out[0]) && !excluded ? 1 : 0;
    };
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .text("Expression", "form")
        .number("Results", "results")
        .time("joinreach", INDEX)
        .ratio("Search", SEARCH, INDEX)
        .ratio("Roaring", ROARING, INDEX);
    report
        .atLeast(30, "Search ÷ joinreach, expressions")
        .onAverage(rows, row -> row.ratio(SEARCH, INDEX));
    report
        .atLeast(2, "Roaring ÷ joinreach, expressions")
        .onAverage(rows, row -> row.ratio(ROARING, INDEX));
    List<Row> tests = figures.table(TESTS);
    report
        .table(TESTS, tests)
        .text("Join", "join")
        .number("Terms", "terms")
        .time("Testing one vertex", INDEX)
        .time("A pair check", CHECK);
    report
        .atMost(3, "Testing one vertex, in pair checks for each term")
        .always(
            tests,
            row -> row.ratio(INDEX, CHECK) / row.number("terms"),
            row -> row.text("join") + ", " + row.text("terms"));
  }
}
