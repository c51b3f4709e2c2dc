package io.joinreach.cli.clients;

import static io.joinreach.cli.testing.Fixtures.chainName;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The client knows only nginx, and cannot choose a replica. */
@Tag("external")
class NginxLagTest extends LagContract {
  private Nginx nginx;

  @Override
  String[] entrance(String[] replicas, Path folder) throws Exception {
    nginx = new Nginx(folder, replicas[0], replicas[1]);
    return new String[] {nginx.address};
  }

  @AfterAll
  void stopNginx() {
    if (nginx != null) {
      nginx.close();
    }
  }

  @Test
  void commandLineFindsWhatOneReplicaHas() {
    String url = "grpc://" + nginx.address;
    inACrowd(() -> {
      assertThat(Cli.run("query", url + "/chain", chainName(LONGER - 1)).succeeded().lines())
          .hasSize(LONGER);
      assertThat(Cli.run("inspect", url + "/demo").succeeded().out()).contains("depends");
    });
  }
}
