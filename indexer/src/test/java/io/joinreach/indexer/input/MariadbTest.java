package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.testing.DatabaseServer;
import org.junit.jupiter.api.Test;

class MariadbTest extends ServerContract {
  @Override
  DatabaseServer start() throws Exception {
    return DatabaseServer.mariadb();
  }

  @Override
  String chain(long arcs) {
    return "SELECT seq AS id, seq - 1 AS parent FROM seq_1_to_" + arcs;
  }

  @Test
  void itsOwnTypesAreReadAtAMysqlUrl() throws Exception {
    execute(
        "CREATE TABLE things (id BIGINT UNSIGNED, small TINYINT(1), name VARBINARY(9), at TIMESTAMP NULL)",
        "SET time_zone = '+02:00'",
        "INSERT INTO things VALUES (18446744073709551615, 7, 'é', '2024-03-04 12:00:00')");
    InputSpec mysql = InputSpec.graph("g", new DatabaseUrl(url().replace("mariadb", "mysql")));
    assertThat(read(with(mysql, "--table test.things", "--columns id,small")).graph())
        .isEqualTo("18446744073709551615>7");
    assertThat(read(rankingOf("--table things", "--columns name,at")).ranks())
        .containsExactly("é=2024-03-04T10:00:00Z");
  }

  @Test
  void aForeignKeyHoldsInItsCollation() throws Exception {
    execute(
        "CREATE TABLE tags (tag VARCHAR(9) PRIMARY KEY, within VARCHAR(9), FOREIGN KEY (within) REFERENCES tags (tag))",
        "INSERT INTO tags VALUES ('Tools', NULL), ('saws', 'TOOLS')");
    assertThat(read(graphOf("--table tags")).graph()).isEqualTo("saws>Tools");
  }
}
