package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputSpec;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads what DuckDB, an independent writer, puts in Parquet. */
class ParquetTest extends InputTestCase {
  private Connection database;
  private int written;

  @org.junit.jupiter.api.BeforeEach
  void connect() throws SQLException {
    database = DriverManager.getConnection("jdbc:duckdb:");
    execute("SET autoinstall_known_extensions = false");
  }

  @org.junit.jupiter.api.AfterEach
  void disconnect() throws SQLException {
    database.close();
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }

  private Path parquet(String query, String codec) throws SQLException {
    Path file = folder.resolve("table" + written++);
    execute("COPY (%s) TO '%s' (FORMAT parquet, COMPRESSION %s)".formatted(query, file, codec));
    return file;
  }

  @Test
  void randomGraphsAreReadBackWithEveryCodec() throws Exception {
    Random random = new Random(1);
    UnaryOperator<String> sql = name -> "'" + name.replace("'", "''") + "'";
    for (int trial = 0; trial < 12; trial++) {
      Sample graph = Sample.random(random, Sample.AWKWARD).withoutLoneVertices();
      String rows =
          graph.eachArc(",", (a, b) -> "({'x': 1}, %s, %s)".formatted(sql.apply(b), sql.apply(a)));
      String codec = List.of("snappy", "zstd", "gzip", "uncompressed").get(trial % 4);
      Path file = parquet("FROM (VALUES " + rows + ") t(extra, target, source)", codec);
      graph.assertRead(Read.of(InputSpec.graph("g", file)), rows);
    }
  }

  @Test
  void aPipeOrAnArchiveIsReadPastTheSample() throws Exception {
    byte[] bytes =
        Files.readAllBytes(
            parquet(
                "SELECT 'x' AS note, i AS id, nullif(i - 1, -1)::DOUBLE AS parent FROM range(5000) t(i)",
                "snappy"));
    Read piped =
        SourcesTest.withStandardInput(
            new ByteArrayInputStream(bytes), () -> Read.of(InputSpec.graph("g", Path.of("-"))));
    assertThat(piped.arcs()).hasSize(4999).startsWith("1>0").endsWith("4999>4998");
    assertThat(Read.of(InputSpec.graph("g", file(SourcesTest.gzip(bytes)))).arcs())
        .isEqualTo(piped.arcs());
    assertRefused(
        () -> Read.of(InputSpec.graph("g", file(Arrays.copyOf(bytes, bytes.length - 9)))),
        "cannot read it as Parquet");
  }

  @Test
  void aListOfParentsGivesAnArcForEach() throws Exception {
    Path file =
        parquet("FROM (VALUES ('a', ['b', 'c']), ('b', []), ('c', NULL)) t(id, parents)", "snappy");
    assertThat(Read.of(InputSpec.graph("g", file)).arcs()).containsExactly("a>b", "a>c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          -7::TINYINT | -7
          200::UTINYINT | 200
          4000000000::UINTEGER | 4000000000
          18446744073709551615::UBIGINT | 18446744073709551615
          1.234::DECIMAL(30, 3) | 1.234
          0.1::FLOAT | 0.1
          1.5e-7::DOUBLE | 0.00000015
          DATE '2024-03-04' | 2024-03-04
          TIMESTAMP '2024-03-04 05:06:00' | 2024-03-04T05:06:00Z
          TIMESTAMPTZ '2024-03-04 05:06:07.5+01' | 2024-03-04T04:06:07.500Z
          """)
  void typedScoresKeepTheirValue(String literal, String score) throws Exception {
    Path file =
        parquet("FROM (VALUES ('a', " + literal + "), ('b', NULL)) t(name, score)", "snappy");
    assertThat(Read.of(InputSpec.ranking("r", file)).ranks()).containsExactly("a=" + score);
  }
}
