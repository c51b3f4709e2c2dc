package io.joinreach.benchmarks.database;

import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.benchmarks.report.Report;
import io.joinreach.benchmarks.workload.JoinFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A build from PostgreSQL's tables beside one from the files that were loaded into them, in turns.
 */
public final class FromDatabase implements SuitePart {
  private static final String TABLE = "from-database";
  private static final String HEAP = "1g";

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public List<String> jobs(Settings settings) throws IOException {
    return settings.servedJoins();
  }

  @Override
  public void measure(String name, Settings settings, Figures figures) throws Exception {
    Optional<Path> programs = Postgres.installed();
    if (programs.isEmpty()) {
      System.err.println(Postgres.LEFT_OUT);
      return;
    }
    JoinFiles join = settings.join(name);
    Path ofFiles = settings.scratch().resolve("files.jri");
    Path ofTables = settings.scratch().resolve("tables.jri");
    try (Postgres postgres = Postgres.start(programs.get())) {
      Tables.load(postgres, join);
      String graph = join.inputs().getFirst().name();
      String ranking = join.inputs().getLast().name();
      ProcessBuilder fromTables =
          Programs.joinreach(
              settings,
              HEAP,
              List.of(
                  "index",
                  "--output=" + ofTables,
                  "--graph=" + graph + "=" + postgres.url(),
                  "--table=" + graph + "=arc",
                  "--ranking=" + ranking + "=" + postgres.url(),
                  "--table=" + ranking + "=score"));
      fromTables.environment().put("JOINREACH_DB_PASSWORD", postgres.password());
      long files = Long.MAX_VALUE;
      long tables = Long.MAX_VALUE;
      for (int round = 0; round < settings.effort().rounds(); round++) {
        files =
            Math.min(
                files,
                Programs.run(Programs.joinreach(settings, HEAP, join.indexCommand(ofFiles)))
                    .nanos());
        tables = Math.min(tables, Programs.run(fromTables).nanos());
      }
      if (Files.mismatch(ofFiles, ofTables) >= 0) {
        throw new IllegalStateException("the tables give another index than the files");
      }
      figures.add(TABLE).put("join", name).put("files", files).put("tables", tables);
    }
  }

  @Override
  public void report(Figures figures, Report report) {
    List<Row> rows = figures.table(TABLE);
    report
        .table(TABLE, rows)
        .text("Join", "join")
        .time("From files", "files")
        .time("From PostgreSQL", "tables");
    report
        .atMost(1.3, "Build from PostgreSQL ÷ from files")
        .always(rows, row -> row.ratio("tables", "files"), row -> row.text("join"));
  }
}
