package io.joinreach.benchmarks.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.benchmarks.loopback.ServedJoin;
import io.joinreach.benchmarks.workload.JoinFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.zip.GZIPInputStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** A graph and a ranking in SQL: their tables, and the queries for a vertex's predecessors. */
final class Tables {
  /** The query on the table of all answers. In each query, {@code ?} stands for the target. */
  static final String CLOSURE_QUERY = "SELECT source AS vertex FROM closure WHERE target = ?";

  private static final String ARC = "arc (source text, target text)";
  private static final String SCORE = "score (vertex text, score bigint)";

  /** Each arc carries its source's score, which saves the recursive query a join. */
  private static final String STEP =
      "CREATE TABLE step AS SELECT target, source, score"
          + " FROM arc JOIN score ON vertex = source ORDER BY target";

  private static final int BUFFER_BYTES = 1 << 16;

  private Tables() {}

  /** In a forest no vertex is met twice, so the query need not look for repeats. */
  static String recursiveQuery(boolean forest) {
    return """
    WITH RECURSIVE reached (vertex, score, bound) AS (
      SELECT vertex, score, score FROM score WHERE vertex = ?
      %s
      SELECT source, step.score, bound FROM reached JOIN step ON target = vertex)
    SELECT vertex FROM reached WHERE score <= bound\
    """
        .formatted(forest ? "UNION ALL" : "UNION");
  }

  /** Loads the files and indexes them for both directions, on all cores. Returns nanoseconds. */
  static long load(Postgres postgres, JoinFiles join)
      throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    Parallel.run(
        List.of(
            () -> copy(postgres, ARC, join.inputs().getFirst().file()),
            () -> copy(postgres, SCORE, join.inputs().getLast().file())));
    Parallel.run(
        List.of(
            () -> execute(postgres, "CREATE INDEX ON arc (target, source)"),
            () -> execute(postgres, "CREATE INDEX ON arc (source, target)"),
            () -> execute(postgres, "CREATE UNIQUE INDEX ON score (vertex) INCLUDE (score)")));
    return System.nanoTime() - start;
  }

  static void prepareRecursion(Postgres postgres) throws SQLException {
    execute(
        postgres,
        "SET enable_hashjoin = on",
        STEP,
        "CREATE INDEX ON step (target) INCLUDE (source, score)",
        "VACUUM ANALYZE step, score");
  }

  /** Stores every answer, as a row for each target and each of its predecessors in the join. */
  static void prepareClosure(Postgres postgres, ServedJoin join) throws SQLException, IOException {
    try (Connection connection = postgres.connect()) {
      execute(connection, "CREATE UNLOGGED TABLE closure (target text, source text)");
      PGCopyOutputStream copy =
          new PGCopyOutputStream(connection.unwrap(PGConnection.class), "COPY closure FROM STDIN");
      try (Writer rows = new BufferedWriter(new OutputStreamWriter(copy, UTF_8))) {
        join.forEachAnswer((target, answer, size) -> {
          String start = join.name(target) + '\t';
          for (int i = 0; i < size; i++) {
            rows.append(start).append(join.name(answer[i])).append('\n');
          }
        });
      }
      execute(
          connection,
          "CREATE INDEX ON closure (target) INCLUDE (source)",
          "VACUUM ANALYZE closure");
    }
  }

  /** Returns an in-memory DuckDB that holds the join, and that fetches no extension. */
  static Connection duckDb(JoinFiles join) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("autoinstall_known_extensions", "false");
    properties.setProperty("autoload_known_extensions", "false");
    Connection connection = DriverManager.getConnection("jdbc:duckdb:", properties);
    readCsv(connection, ARC, join.inputs().getFirst().file());
    readCsv(connection, SCORE, join.inputs().getLast().file());
    execute(connection, STEP, "CREATE INDEX by_vertex ON score (vertex)");
    return connection;
  }

  private static void readCsv(Connection duckDb, String table, Path file) throws SQLException {
    execute(duckDb, "CREATE TABLE " + table);
    String rows = "SELECT * FROM read_csv(?, delim = '\t', header = true, all_varchar = true)";
    try (PreparedStatement insert =
        duckDb.prepareStatement("INSERT INTO " + nameOf(table) + " " + rows)) {
      insert.setString(1, file.toString());
      insert.execute();
    }
  }

  private static void copy(Postgres postgres, String table, Path file)
      throws SQLException, IOException {
    try (Connection connection = postgres.connect();
        InputStream raw = Files.newInputStream(file);
        InputStream rows =
            file.toString().endsWith(".gz") ? new GZIPInputStream(raw, BUFFER_BYTES) : raw) {
      connection.setAutoCommit(false);
      execute(connection, "CREATE TABLE " + table);
      connection
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn(
              "COPY " + nameOf(table) + " FROM STDIN (FORMAT csv, DELIMITER '\t', HEADER, FREEZE)",
              rows);
      connection.commit();
    }
  }

  private static String nameOf(String table) {
    return table.substring(0, table.indexOf(' '));
  }

  private static void execute(Postgres postgres, String... statements) throws SQLException {
    try (Connection connection = postgres.connect()) {
      execute(connection, statements);
    }
  }

  private static void execute(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }
}
