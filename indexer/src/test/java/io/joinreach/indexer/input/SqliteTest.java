package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.InputSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqliteTest extends DatabaseContract {
  private Path database() {
    return folder.resolve("odd name?#%41");
  }

  @Override
  String url() {
    return "jdbc:sqlite:" + database().toUri();
  }

  @Override
  Connection connect() throws SQLException {
    return DriverManager.getConnection(url());
  }

  /** So that a writer need not wait for a reader. */
  @BeforeEach
  void useALog() throws SQLException {
    execute("PRAGMA journal_mode = WAL");
  }

  @Test
  void aFileIsRecognisedPackedOrNotAndItsOnlyTableRead() throws Exception {
    execute(
        "CREATE TABLE c (n INTEGER PRIMARY KEY, up REFERENCES C)",
        "INSERT INTO c VALUES (1, NULL), (2, 1.0), (3, '2')");
    byte[] before = Files.readAllBytes(database());
    for (Path file : List.of(database(), file(SourcesTest.gzip(before)))) {
      Read read = read(InputSpec.graph("g", file));
      assertThat(read.graph()).isEqualTo("2>1 3>2");
      assertThat(read.summary()).contains("SQLite table \"c\"", "a foreign key");
    }
    assertThat(database()).hasBinaryContent(before);
  }

  @Test
  void aMissingFileIsNotCreatedAndADamagedOneIsRefused() throws Exception {
    Path absent = folder.resolve("absent.db");
    assertRefused(
        () -> read(InputSpec.graph("g", new DatabaseUrl("jdbc:sqlite:" + absent))),
        "absent.db: cannot connect");
    assertThat(absent).doesNotExist();
    assertRefused(() -> graph("SQLite format 3\0" + "x".repeat(200)), "not a database");
  }

  @Test
  void anotherDriverComesFromAJar() throws Exception {
    String url = "jdbc:duckdb:" + folder.resolve("duck.db");
    try (Connection duck = DriverManager.getConnection(url);
        Statement statement = duck.createStatement()) {
      statement.execute("CREATE TABLE t AS FROM (VALUES ('a', ['b', 'c'])) v(id, parents)");
    }
    InputSpec spec = InputSpec.graph("g", new DatabaseUrl(url));
    Stop stop = Stop.of(spec, "no driver takes this URL");
    Path jar =
        Path.of(
            DriverManager.getDriver(url)
                .getClass()
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    assertThat(stop.remedy(0, jar.toString()).graph()).isEqualTo("a>b a>c");
    Stop.of(with(spec, "--driver " + file("no jar")), "cannot load a driver");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jdbc:postgresql://db:5432/hr?user=u&password=s3cret | jdbc:postgresql://db:5432/hr
          jdbc:postgresql://db/hr?password=x@s3cret           | jdbc:postgresql://db/hr
          postgres://u:s3cret@db/hr                           | postgres://db/hr
          mysql://u:a@s3cret@[::1]:3306/hr                    | mysql://[::1]:3306/hr
          mysql://u:s3cret?x=y@db/hr                          | mysql:
          jdbc:sqlserver://db;user=u;password={s3cret;}       | jdbc:sqlserver://db
          jdbc:db2://db:1/hr:password=s3cret;                 | jdbc:db2://db:1/hr
          jdbc:oracle:thin:u/s3cret@//db:1521/hr              | jdbc:oracle://db:1521/hr
          jdbc:mariadb://address=(host=db)(password=s3cret)   | jdbc:mariadb:
          """)
  void noPasswordIsShownWhereverAUrlHasIt(String url, String shown) {
    assertThat(new DatabaseUrl(url).shown()).isEqualTo(shown);
    assertThat(new DatabaseUrl(url).scrub("cannot parse " + url, "")).doesNotContain("s3cret");
  }

  @Test
  void aScriptIsRefusedAndTheDatabaseThatItMakesIsRead() throws Exception {
    String[] script = {"CREATE TABLE c(id,parent_id);", "INSERT INTO c VALUES(2,1);"};
    graphStops(String.join("\n", script), "an SQL script", "load it into a database");
    execute(script);
    assertThat(read(InputSpec.graph("g", database())).graph()).isEqualTo("2>1");
  }
}
