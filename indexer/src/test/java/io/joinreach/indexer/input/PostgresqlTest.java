package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.testing.DatabaseServer;
import org.junit.jupiter.api.Test;

class PostgresqlTest extends ServerContract {
  @Override
  DatabaseServer start() throws Exception {
    return DatabaseServer.postgresql();
  }

  @Override
  String chain(long arcs) {
    return "SELECT i AS id, i - 1 AS parent FROM (SELECT generate_series(1, %d) AS i) AS t"
        .formatted(arcs);
  }

  @Test
  void itsOwnTypesAreRead() throws Exception {
    execute(
        "CREATE EXTENSION ltree",
        "CREATE SCHEMA \"Other\"",
        "CREATE TABLE \"Other\".things (id UUID, path LTREE, name TEXT, tags TEXT[], at TIMESTAMPTZ, live BOOLEAN, raw BYTEA)",
        """
        INSERT INTO "Other".things VALUES
          ('00000000-0000-4000-8000-00000000000a', 'Top', 'a', '{}', '2024-03-04 12:00+02', true, '\\xff00'),
          ('00000000-0000-4000-8000-00000000000b', 'Top.Art', 'b', '{a,NULL,x y}', '2024-03-04 10:30Z', false, '\\xff01')
        """);
    String table = "--table Other.things";
    assertThat(read(graphOf(table, "--columns path")).graph()).isEqualTo("Top.Art>Top");
    assertThat(read(graphOf(table, "--columns name,tags")).graph()).isEqualTo("b>a b>x y");
    assertThat(read(graphOf(table, "--columns raw,id", "--filter live=true")).graph())
        .isEqualTo("ff00>00000000-0000-4000-8000-00000000000a");
    assertThat(read(rankingOf(table, "--columns name,at")).ranks())
        .containsExactly("a=2024-03-04T10:00:00Z", "b=2024-03-04T10:30:00Z");
  }
}
