package io.joinreach.cli.clients;

import static io.joinreach.cli.clients.Chains.LONG;
import static io.joinreach.cli.clients.Chains.assertFirst;
import static io.joinreach.cli.clients.Chains.first;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Query;
import io.joinreach.client.ResultStream;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.Limit;
import io.joinreach.server.options.ServerOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The server's bounds and time-outs agree with nginx's. No retry hides a failed call. */
@Tag("external")
@Timeout(600)
class NginxLimitsIT {
  @TempDir Path folder;

  private void throughNginx(ServerOptions.Builder options, Consumer<JoinReachClient> test)
      throws Exception {
    try (JoinReachServer server = JoinReachServer.start(options.build());
        Nginx nginx = new Nginx(folder, server.address(), server.address());
        JoinReachClient client =
            JoinReachClient.builder(nginx.address).retryFor(Duration.ZERO).build()) {
      test.accept(client);
      assertThat(nginx.log()).doesNotContain("[error]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "%", "語", "🙂"})
  void longNearMatchesFitItsBuffer(String letter) throws Exception {
    String stem = letter.repeat(100);
    Path index = folder.resolve("long.jri");
    new TestJoin(20)
        .named(v -> stem + v)
        .ranking("r", IntStream.range(0, 20).toArray())
        .build(index);
    throughNginx(
        Fixtures.serving(index),
        client -> {
          for (String name : new String[] {stem, stem.repeat(100)}) {
            assertThatThrownBy(() -> client.index().count(Query.predecessorsOf(name)))
                .isInstanceOf(JoinReachException.NotFound.class)
                .hasMessageContaining("unknown vertex");
          }
        });
  }

  @Test
  void aReaderMayPauseForLongerThanADeadHostOrAConnectionLasts() throws Exception {
    throughNginx(
        Fixtures.serving(Fixtures.chain(folder, LONG))
            .limit(Limit.MAX_SILENCE_SECONDS, 5)
            .limit(Limit.MAX_CONNECTION_AGE_SECONDS, 1),
        client -> {
          try (ResultStream<String> paused = client.index().list(first(LONG))) {
            // gRPC gives a connection that it retires ten seconds to answer a ping.
            long end = System.nanoTime() + Duration.ofSeconds(13).toNanos();
            while (System.nanoTime() < end) {
              assertFirst(100, client.index().list(first(100)));
            }
            assertFirst(LONG, paused);
          }
        });
  }
}
