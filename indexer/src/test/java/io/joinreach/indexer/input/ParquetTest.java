package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
      String codec =
          List.of("snappy", "zstd", "gzip", "uncompressed", "lz4", "brotli").get(trial % 6);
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

  private Read graphOf(String query) throws Exception {
    return Read.of(InputSpec.graph("g", parquet(query, "snappy")));
  }

  @Test
  void anIdIsSpelledAlikeInEveryTypeAndAtEveryDepth() throws Exception {
    assertThat(
            graphOf("SELECT 4000000000::UINTEGER AS id, [4000000001]::UINTEGER[] AS parents")
                .graph())
        .isEqualTo("4000000000>4000000001");
    assertThat(graphOf("SELECT 16777215 AS id, 16777214::FLOAT AS parent").graph())
        .isEqualTo("16777215>16777214");
    assertThat(graphOf("FROM (VALUES (1, 'nan'::DOUBLE), (2, 1)) t(id, parent)").graph())
        .isEqualTo("2>1");
    assertThat(graphOf("SELECT 2 AS id, 1::DECIMAL(9, 2) AS parent").graph()).isEqualTo("2>1");
    assertThat(
            graphOf("FROM (VALUES (1, NULL), (2, {'id': 1::UBIGINT, 'x': 'y'})) t(id, parent)")
                .graph())
        .isEqualTo("2>1");
    assertThat(graphOf("FROM (VALUES (1, []), (2, [{'id': 1}])) t(id, parents)").graph())
        .isEqualTo("2>1");
    assertRefused(
        () -> graphOf("SELECT 1 AS id, 9007199254740993::DOUBLE AS parent"), ":1:", "rounded");
    assertRefused(() -> graphOf("SELECT 1 AS id, 16777217::FLOAT AS parent"), ":1:", "rounded");
  }

  @Test
  void filesThatWereJoinedAreRefusedAndTheirFolderIsRead() throws Exception {
    Path few = parquet("SELECT 2 AS id, 1 AS parent", "snappy");
    Path many =
        parquet("SELECT i - 1 AS parent, 'x' AS note, i AS id FROM range(3, 3000) t(i)", "zstd");
    for (List<Path> order : List.of(List.of(few, many), List.of(many, few), List.of(few, few))) {
      Path joined = file(Files.readAllBytes(order.get(0)));
      Files.write(
          joined, Files.readAllBytes(order.get(1)), java.nio.file.StandardOpenOption.APPEND);
      Stop.of(InputSpec.graph("g", joined), "several Parquet files", "folder");
    }
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Files.copy(few, parts.resolve("few"));
    Files.copy(many, parts.resolve("many"));
    assertThat(Read.of(InputSpec.graph("g", parts)).arcs())
        .hasSize(2998)
        .startsWith("2>1", "3>2")
        .endsWith("2999>2998");
    Files.copy(parquet("SELECT 7 AS id", "snappy"), parts.resolve("other"));
    Stop.of(InputSpec.graph("g", parts), "other has no column \"parent\"");
  }

  @Test
  void aPartitionedFolderHasItsColumnBack() throws Exception {
    Path table = folder.resolve("partitioned");
    execute(
        "COPY (FROM (VALUES ('a', NULL), ('b/c', 'a'), ('d', 'b/c')) t(id, parent)) TO '%s' (FORMAT parquet, PARTITION_BY parent)"
            .formatted(table));
    assertThat(Read.of(InputSpec.graph("g", table)).graph()).isEqualTo("b/c>a d>b/c");
  }

  @Test
  void aCodecThatIsNotReadMattersOnlyInAColumnThatIsUsed() throws Exception {
    Path file = parquet("SELECT 'x' AS note, 2 AS id, 1 AS parent", "snappy");
    // In the footer, a column's codec follows its path. Snappy is 1 and LZO 3, both doubled.
    String footer = new String(Files.readAllBytes(file), ISO_8859_1);
    InputSpec lzo =
        InputSpec.graph("g", file(footer.replace("note\25\2", "note\25\6").getBytes(ISO_8859_1)));
    assertThat(Read.of(lzo).graph()).isEqualTo("2>1");
    Stop.of(with(lzo, "--columns id,note"), "\"note\" is compressed with LZO");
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

  @Test
  void aListGivesAPropertySeveralValues() throws Exception {
    Path file =
        parquet(
            "FROM (VALUES (1, NULL, ['b', 'a']), (2, 1, []), (3, 1, ['NA'])) t(id, parent, tags)",
            "zstd");
    assertThat(Read.of(InputSpec.graph("g", file), InputSpec.property("tag", file)).values("tag"))
        .isEqualTo("1=[b, a] 3=[NA]");
  }
}
