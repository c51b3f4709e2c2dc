package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputRole;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.testing.DatabaseServer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What holds for every database. Each test makes tables of its own. */
abstract class DatabaseContract extends InputTestCase {
  /** The URL that a user would give, without a password. */
  abstract String url();

  abstract Connection connect() throws SQLException;

  Map<String, String> environment() {
    return Map.of("JOINREACH_DB_PASSWORD", DatabaseServer.PASSWORD);
  }

  /** Statements are written with the standard's quotation marks. */
  void execute(String... statements) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql.replace("\"", connection.getMetaData().getIdentifierQuoteString()));
      }
    }
  }

  InputSpec graphOf(String... flags) {
    return with(InputSpec.graph("g", new DatabaseUrl(url())), flags);
  }

  InputSpec rankingOf(String... flags) {
    return with(InputSpec.ranking("r", new DatabaseUrl(url())), flags);
  }

  Read read(InputSpec... specs) throws InputException {
    return new Read(Inputs.read(List.of(specs), null, true, environment(), _ -> {}));
  }

  @Test
  void aForeignKeyToItselfChoosesTheColumns() throws Exception {
    execute(
        "CREATE TABLE office (n INT PRIMARY KEY)",
        "INSERT INTO office VALUES (1), (2)",
        "CREATE TABLE staff (badge INT PRIMARY KEY, office INT, coach INT, FOREIGN KEY (office) REFERENCES office (n), FOREIGN KEY (coach) REFERENCES staff (badge))",
        "INSERT INTO staff VALUES (1, 2, NULL), (2, NULL, 1), (3, 1, 2)");
    Read read = read(graphOf("--table STAFF"));
    assertThat(read.graph()).isEqualTo("2>1 3>2");
    assertThat(read.summary()).contains("a foreign key").doesNotContain("user=");
  }

  @Test
  void ofTwoForeignKeysTheUserChooses() throws Exception {
    execute(
        "CREATE TABLE pairs (n INT PRIMARY KEY, coach INT, buddy INT, FOREIGN KEY (coach) REFERENCES pairs (n), FOREIGN KEY (buddy) REFERENCES pairs (n))",
        "INSERT INTO pairs VALUES (1, NULL, NULL), (2, 1, NULL), (3, 1, 2)");
    assertRefused(
        () -> read(graphOf("--table pairs")), "--columns g=n,coach", "--columns g=n,buddy");
    assertThat(read(graphOf("--table pairs", "--columns n,buddy")).graph()).isEqualTo("1 3>2");
  }

  @Test
  void aKeyOfTenantAndIdNeedsItsTenant() throws Exception {
    execute(
        "CREATE TABLE folders (tenant INT, n INT, inside INT, PRIMARY KEY (tenant, n), FOREIGN KEY (tenant, inside) REFERENCES folders (tenant, n))",
        "INSERT INTO folders VALUES (1, 1, NULL), (1, 2, 1), (2, 2, NULL), (2, 1, 2)");
    assertRefused(
        () -> read(graphOf("--table folders")), "several columns", "--filter g=tenant=VALUE");
    assertThat(read(graphOf("--table folders", "--filter tenant=2")).graph()).isEqualTo("1>2");
  }

  @Test
  void namesOfTablesAndColumnsAreNeverSql() throws Exception {
    execute(
        "CREATE TABLE \"odd; DROP TABLE x --'\"\"\" (\"from\" VARCHAR(9), \"to\" VARCHAR(9), \"se lect\" VARCHAR(9))",
        "INSERT INTO \"odd; DROP TABLE x --'\"\"\" VALUES ('a', 'b', 'x'' OR 1'), ('b', 'c', 'y')");
    String mark;
    try (Connection connection = connect()) {
      mark = connection.getMetaData().getIdentifierQuoteString();
    }
    assertThat(
            read(graphOf("--table odd; DROP TABLE x --'" + mark, "--filter se lect=x' OR 1"))
                .graph())
        .isEqualTo("a>b");
    assertRefused(() -> read(graphOf("--table odd%")), "there is no table \"odd%\" among:");
  }

  @Test
  void valuesHaveTheSpellingThatTheyHaveInFiles() throws Exception {
    execute(
        "CREATE TABLE typed (id CHAR(6), whole BIGINT, real_id DOUBLE PRECISION, fixed DECIMAL(9, 2), day DATE, words VARCHAR(9))",
        "INSERT INTO typed VALUES ('é', 9007199254740993, 2, 1.25, '2024-03-04', 'NULL'), ('b', 2, NULL, NULL, '1969-12-31', 'é')");
    assertThat(read(graphOf("--table typed", "--columns whole,real_id")).graph())
        .isEqualTo("9007199254740993>2");
    assertThat(read(graphOf("--table typed", "--columns id,words")).graph())
        .isEqualTo("b>é é>NULL");
    assertThat(read(rankingOf("--table typed", "--columns id,fixed")).ranks())
        .containsExactly("é=1.25");
    assertThat(read(rankingOf("--table typed", "--columns id,day")).ranks())
        .containsExactly("b=1969-12-31", "é=2024-03-04");
  }

  @Test
  void onlyAQueryHasAnOrderToRankBy() throws Exception {
    execute("CREATE TABLE runners (name VARCHAR(9))", "INSERT INTO runners VALUES ('a'), ('b')");
    assertRefused(() -> read(rankingOf("--table runners")), "no order", "--sql r=QUERY");
    assertThat(read(rankingOf("--sql SELECT name FROM runners ORDER BY name DESC")).order())
        .isEqualTo("b a");
  }

  @Test
  void allInputsSeeOneSnapshot() throws Exception {
    execute(
        "CREATE TABLE tree (id INT, parent_id INT)",
        "CREATE TABLE sizes (id INT, size INT)",
        "INSERT INTO tree VALUES (1, NULL), (2, 1)",
        "INSERT INTO sizes VALUES (1, 5), (2, 3)");
    AtomicInteger started = new AtomicInteger();
    Consumer<String> writeBeforeTheSecond =
        _ -> {
          if (started.incrementAndGet() == 2) {
            assertThat(catchThrowable(() -> execute("INSERT INTO sizes VALUES (3, 1)"))).isNull();
          }
        };
    List<InputSpec> both = List.of(graphOf("--table tree"), rankingOf("--table sizes"));
    assertThat(new Read(Inputs.read(both, null, true, environment(), writeBeforeTheSecond)).order())
        .isEqualTo("2 1");
    assertThat(read(both.toArray(InputSpec[]::new)).order()).isEqualTo("3 2 1");
  }

  @Test
  void aQueryCannotWrite() throws Exception {
    execute("CREATE TABLE kept (id INT, parent INT)", "INSERT INTO kept VALUES (2, 1)");
    for (String writing : List.of("DELETE FROM kept RETURNING id, parent", "DROP TABLE kept")) {
      assertRefused(() -> read(graphOf("--sql " + writing)), "the database says", "only reads");
    }
    assertThat(read(graphOf("--table kept")).graph()).isEqualTo("2>1");
  }

  @Test
  void whatIsMissingOrEmptyIsNamed() throws Exception {
    execute(
        "CREATE TABLE bare (id INT, parent INT)",
        "CREATE VIEW seen AS SELECT 2 AS id, 1 AS parent");
    assertRefused(
        () -> read(graphOf("--table absent")), "there is no table \"absent\" among:", "bare");
    assertRefused(() -> read(graphOf("--sql SELECT * FROM absent")), "the database says", "absent");
    assertRefused(() -> read(graphOf("--table bare")), "the table is empty");
    assertRefused(() -> read(graphOf()), "cannot tell which table", "--table g=TABLE");
    assertRefused(() -> read(graphOf("--table bare", "--delimiter tab")), "means nothing");
    assertThat(read(graphOf("--table seen")).graph()).isEqualTo("2>1");
  }

  @Test
  void randomGraphsAreReadBack() throws Exception {
    Random random = new Random(1);
    execute("CREATE TABLE arcs (trial INT, target VARCHAR(99), source VARCHAR(99))");
    try (Connection connection = connect();
        PreparedStatement insert =
            connection.prepareStatement("INSERT INTO arcs VALUES (?, ?, ?)")) {
      for (int trial = 0; trial < 5; trial++) {
        Sample graph = Sample.random(random, Sample.AWKWARD).withoutLoneVertices();
        for (List<String> arc : graph.arcs()) {
          insert.setInt(1, trial);
          insert.setString(2, arc.get(1));
          insert.setString(3, arc.get(0));
          insert.execute();
        }
        graph.assertRead(
            read(graphOf("--table arcs", "--filter trial=" + trial, "--separator none")),
            "trial " + trial);
      }
    }
  }

  @Test
  void aColumnGivesAPropertyInWhichOnlyANullIsNoValue() throws Exception {
    execute(
        "CREATE TABLE places (id INT, parent_id INT, region VARCHAR(9))",
        "INSERT INTO places VALUES (1, NULL, NULL), (2, 1, 'NA'), (3, 1, 'NULL')");
    InputSpec region = InputSpec.of(InputRole.PROPERTY, "region", new DatabaseUrl(url()));
    Read read = read(graphOf("--table places"), with(region, "--table places"));
    assertThat(read.values("region")).isEqualTo("2=[NA] 3=[NULL]");
    assertThat(read.warnings()).isEmpty();
  }
}
