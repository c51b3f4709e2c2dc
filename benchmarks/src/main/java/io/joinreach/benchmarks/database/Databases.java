package io.joinreach.benchmarks.database;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.loopback.ServedJoin;
import io.joinreach.benchmarks.loopback.ServerPart;
import io.joinreach.benchmarks.loopback.Service;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.benchmarks.workload.Workload.Targets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The server beside PostgreSQL and DuckDB: loading, latency, and lookups per second. */
public final class Databases implements ServerPart {
  private static final String LOADING = "loading";
  private static final String LATENCY = "database-latency";
  private static final String LOOKUPS = "database-lookups";

  private static final String JOINREACH = "joinreach";
  private static final String RECURSIVE = "PostgreSQL, recursive";
  private static final String CLOSURE = "PostgreSQL, closure table";

  private static final int BATCH = 100;
  private static final int HEAVY_QUERIES = 20;
  private static final int DUCKDB_QUERIES = 3;
  private static final long MOST_CLOSURE_ROWS = 10_000_000;

  /** A recursive query gets only as many uniform targets as make it visit this many vertices. */
  private static final double MOST_VISITS = 5e5;

  @Override
  public String name() {
    return "databases";
  }

  @Override
  public void measure(String name, Settings settings, Figures figures) throws Exception {
    ServedJoin join = new ServedJoin(name, settings);
    Comparison comparison = new Comparison(join, settings.effort(), figures);
    Row loading = figures.add(LOADING).put("join", name).put("pairs", join.totalAnswerSize());
    loading.put(JOINREACH, join.build(join.join(), join.index()));
    try (Service server = Service.joinreach(join.index(), settings)) {
      comparison.measureServer(server);
    }
    Optional<Path> programs = Postgres.installed();
    if (programs.isPresent()) {
      try (Postgres postgres = Postgres.start(programs.get())) {
        loading.put("postgres", Tables.load(postgres, join.join()));
        comparison.measurePostgres(postgres);
      }
    } else {
      System.err.println(Postgres.LEFT_OUT);
    }
    comparison.measureDuckDb();
  }

  /** The systems' turns on one join. */
  private static final class Comparison {
    private final ServedJoin join;
    private final Effort effort;
    private final Figures figures;
    private final Answers uniform;
    private final Answers someUniform;
    private final Answers heavy;
    private final String recursiveQuery;

    Comparison(ServedJoin join, Effort effort, Figures figures) {
      this.join = join;
      this.effort = effort;
      this.figures = figures;
      Workload all = join.draw(Targets.UNIFORM);
      GraphSide graph = (GraphSide) all.sides().getFirst();

      uniform = new Answers(all);
      someUniform = new Answers(all.sampleVisiting(MOST_VISITS));
      heavy = new Answers(join.draw(Targets.HEAVY).sample(HEAVY_QUERIES));
      recursiveQuery = Tables.recursiveQuery(graph.isForest());
    }

    void measureServer(Service server) throws Exception {
      Trial trial = new Trial(JOINREACH, () -> Session.lookup(server), join, effort);
      // The JIT needs these seconds at both ends.
      trial.queriesPerSecond(uniform, 1);
      trial.queriesPerSecond(uniform, BATCH);
      measure(trial, uniform);
    }

    void measurePostgres(Postgres postgres) throws Exception {
      Tables.prepareRecursion(postgres);
      Session.Opener recursive = () -> new Session.Sql(postgres.connect(), recursiveQuery);
      measure(new Trial(RECURSIVE, recursive, join, effort), someUniform);
      if (join.totalAnswerSize() <= MOST_CLOSURE_ROWS) {
        Tables.prepareClosure(postgres, join);
        Session.Opener closure = () -> new Session.Sql(postgres.connect(), Tables.CLOSURE_QUERY);
        measure(new Trial(CLOSURE, closure, join, effort), uniform);
      }
    }

    void measureDuckDb() throws SQLException {
      Session.Opener sessions = () -> new Session.Sql(Tables.duckDb(join.join()), recursiveQuery);
      Trial trial = new Trial("DuckDB, recursive", sessions, join, effort);
      for (Answers answers : List.of(uniform, heavy)) {
        addLatencies(trial, new Answers(answers.workload().sample(DUCKDB_QUERIES)));
      }
    }

    private void measure(Trial trial, Answers spread) throws Exception {
      addRow(LOOKUPS, trial, spread)
          .put("batched", trial.queriesPerSecond(spread, BATCH))
          .put("single", trial.queriesPerSecond(spread, 1));
      addLatencies(trial, spread);
      addLatencies(trial, heavy);
    }

    private void addLatencies(Trial trial, Answers answers) throws SQLException {
      trial.latencies(answers).putIn(addRow(LATENCY, trial, answers), "");
    }

    private Row addRow(String table, Trial trial, Answers answers) {
      return figures
          .add(table)
          .put("join", join.join().name())
          .put("system", trial.system())
          .put("targets", answers.workload().kind().label())
          .put("queries", answers.workload().size())
          .put("results", (double) answers.totalSize() / answers.workload().size());
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> loading = figures.table(LOADING);
    List<Row> latency = figures.table(LATENCY);
    List<Row> lookups = figures.table(LOOKUPS);
    report
        .table(LATENCY, latency)
        .text("Join", "join")
        .text("System", "system")
        .text("Targets", "targets")
        .number("Queries", "queries")
        .number("Results", "results")
        .time("p50", "p50")
        .time("Mean", "mean");
    report
        .table(LOOKUPS, lookups)
        .text("Join", "join")
        .text("System", "system")
        .rate("One in a call", "single")
        .rate("In batches", "batched");
    report
        .table(LOADING, loading)
        .text("Join", "join")
        .time("joinreach index", JOINREACH)
        .time("PostgreSQL's load and indexing", "postgres")
        .number("Rows of a closure table", "pairs");

    Function<Row, String> join = row -> row.text("join");
    for (String system : List.of(RECURSIVE, CLOSURE)) {
      report
          .atLeast(20, "Lookups per second ÷ " + system)
          .always(
              of(system, lookups),
              row -> ours(row, lookups).number("batched") / row.number("single"),
              join);
    }
    report
        .atLeast(50, "Recursive query's p50 ÷ joinreach's, heavy targets")
        .always(
            of(RECURSIVE, latency).stream()
                .filter(row -> row.is("targets", Targets.HEAVY.label()))
                .toList(),
            row -> row.number("p50") / ours(row, latency).number("p50"),
            join);
    report
        .atMost(2, "Build ÷ PostgreSQL's load and indexing")
        .always(
            loading.stream().filter(row -> !row.is("join", "git-time")).toList(),
            row -> row.ratio(JOINREACH, "postgres"),
            join);
  }

  private static List<Row> of(String system, List<Row> rows) {
    return rows.stream().filter(row -> row.is("system", system)).toList();
  }

  /** Returns the server's row for the same join and targets. */
  private static Row ours(Row theirs, List<Row> rows) {
    return of(JOINREACH, rows).stream()
        .filter(
            row -> row.is("join", theirs.text("join")) && row.is("targets", theirs.text("targets")))
        .findFirst()
        .orElseThrow();
  }
}
