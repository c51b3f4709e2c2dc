package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.luben.zstd.Zstd;
import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every native library, on a host whose temporary folder cannot hold or run one. */
@EnabledOnOs(OS.LINUX)
class TemporaryFolderIT {
  private static final String ARCS = "SELECT 'a' AS source, 'b' AS target";

  /** Nobody can make a file there, not even root. */
  private static final Launcher READ_ONLY = withTemporaryFolder("/proc");

  @TempDir static Path inputs;
  @TempDir Path folder;

  @BeforeAll
  static void writeInputs() throws Exception {
    Files.write(inputs.resolve("arcs.csv.zst"), Zstd.compress("from,to\na,b\n".getBytes(UTF_8)));
    execute("jdbc:sqlite:" + inputs.resolve("arcs.db"), "CREATE TABLE arcs AS " + ARCS);
    for (String codec : List.of("zstd", "snappy", "brotli", "lz4", "gzip")) {
      execute(
          "jdbc:duckdb:",
          "COPY (%s) TO '%s/%s.parquet' (COMPRESSION %3$s)".formatted(ARCS, inputs, codec));
    }
  }

  private static void execute(String url, String sql) throws Exception {
    try (Connection database = DriverManager.getConnection(url);
        Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }

  private static Launcher withTemporaryFolder(Object folder) {
    return Launcher.packaged().with("JOINREACH_JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
  }

  /** The arguments that index one graph of each input. */
  private List<Object> indexing(String... files) {
    List<Object> args = new ArrayList<>(List.of("index", "-o", folder.resolve("all.jri")));
    for (String file : files) {
      args.addAll(List.of("--graph", "g" + args.size() + "=" + inputs.resolve(file)));
    }
    return args;
  }

  private List<Object> indexingAll() {
    return indexing(inputs.toFile().list());
  }

  private void assertIndexed(Outcome outcome) {
    assertThat(outcome.succeeded().err()).isEmpty();
    assertThat(Cli.run("query", folder.resolve("all.jri"), "b").lines())
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void librariesAreUnpackedInTheCacheInstead() throws Exception {
    assertIndexed(READ_ONLY.with("JOINREACH_CACHE", folder.resolve("cache")).run(indexingAll()));
    try (var left = Files.walk(folder.resolve("cache"))) {
      assertThat(left.filter(Files::isRegularFile)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "arcs.csv.zst, zstd",
    "zstd.parquet, zstd",
    "snappy.parquet, Snappy",
    "brotli.parquet, Brotli",
    "arcs.db, SQLite"
  })
  void withNoCacheEitherTheErrorNamesTheLibraryAndTheRemedy(String file, String library)
      throws Exception {
    READ_ONLY
        .with("JOINREACH_CACHE", "")
        .run(indexing(file))
        .failed(
            file, library + "'s native code", "/proc", "JOINREACH_JAVA_OPTS=-Djava.io.tmpdir=DIR");
  }

  @Test
  void theRemedyWorks() throws Exception {
    assertIndexed(withTemporaryFolder(folder).with("JOINREACH_CACHE", "").run(indexingAll()));
  }

  @Test
  void theOtherCodecsNeedNoFolder() throws Exception {
    assertIndexed(
        READ_ONLY.with("JOINREACH_CACHE", "").run(indexing("lz4.parquet", "gzip.parquet")));
  }

  @Test
  void anInputThatMustBeCopiedSaysSo() throws Exception {
    READ_ONLY
        .runWithInput("PK\3\4\n", "index", "-o", folder.resolve("piped.jri"), "--graph", "g=-")
        .failed("a copy in the temporary folder /proc", "-Djava.io.tmpdir=DIR");
  }

  @Test
  void aServerAndItsClientNeedOnlyAScratchFolder() throws Exception {
    Path demo = Fixtures.demo(folder);
    READ_ONLY.run("serve", demo, "--port", 0).failed("--scratch-dir");
    try (Launcher.Served server =
        READ_ONLY.serve(demo, "--scratch-dir", folder, "--warm-up-millis", 0)) {
      assertThat(READ_ONLY.run("query", "grpc://" + server.address(), "tls", "--count"))
          .isEqualTo(new Outcome(0, "5\n", ""));
      assertThat(server.log()).content().contains("transport=nio").doesNotContain("WARN", "\tat ");
    }
  }

  @ParameterizedTest
  @Tag("external")
  @ValueSource(strings = {"noexec", "ro"})
  void aRealMountIsToldFromAUsableFolder(String option) throws Exception {
    Path mount = Files.createDirectory(folder.resolve("tmp"));
    Launcher unshare = withTemporaryFolder(mount).at(Path.of("unshare"));
    List<Object> mounted =
        List.of(
            "--mount",
            "sh",
            "-c",
            "mount -t tmpfs -o $0 none \"$1\" && shift && exec \"$@\"",
            option,
            mount);
    assumeTrue(unshare.run(mounted, "true").status() == 0, "may mount in a namespace of its own");

    assertIndexed(unshare.run(mounted, READ_ONLY.program(), indexingAll()));
    unshare
        .with("JOINREACH_CACHE", "")
        .run(mounted, READ_ONLY.program(), indexing("snappy.parquet"))
        .failed("read-only or noexec");
  }
}
