package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.server.JoinReachServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The embedded API writes such files. */
class WithoutNameMapTest {
  @Test
  void anIndexWithoutANameMapIsVerifiedInspectedAskedAndServed(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("chain.jri");
    TestJoin chain = new TestJoin(5).graph("next", Graphs.chain(5));
    String version = chain.options(IndexOptions::withoutNameMap).build(file).version();

    Cli.run("verify", file, "--deep").succeeded();
    assertThat(Cli.run("inspect", file).succeeded().out()).contains(version);
    try (JoinReachServer server = Fixtures.serve(file)) {
      for (Object source : List.of(file, "grpc://" + server.address() + "/chain")) {
        assertThat(Cli.run("query", source, "v2").lines())
            .containsExactlyInAnyOrder("v0", "v1", "v2");
        Cli.run("query", source, "v5").failed("unknown vertex");
      }
    }
  }
}
