package io.joinreach.server;

import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ConnectivityState;
import io.joinreach.server.options.Limit;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the server ends a connection, and when it does not. */
class ConnectionsTest {
  private static final Sample CHAIN = Sample.large();
  private static final String LAST = CHAIN.name(CHAIN.size() - 1);

  @TempDir Path folder;

  private Served serveWith(Limit limit, long value) throws Exception {
    return new Served(Swap.layOut(folder, CHAIN), options -> options.limit(limit, value));
  }

  @Test
  void anOldConnectionTakesNoNewCallsButFinishesItsAnswer() throws Exception {
    try (Served served = serveWith(Limit.MAX_CONNECTION_AGE_SECONDS, 1)) {
      Client client = served.client;
      var answer = client.open(predecessorsOf(LAST));
      int first = answer.read().getVerticesCount();

      // The answer outlasts its own connection's age, and that of the next.
      for (int connection = 0; connection < 2; connection++) {
        Served.await("retirement", () -> client.channel.getState(false) == ConnectivityState.IDLE);
        assertThat(client.count(LAST).getCount()).isEqualTo(CHAIN.size());
      }
      assertThat(first + names(readAll(answer)).size()).isEqualTo(CHAIN.size());
      served.awaitMetric("open_connections", 0);
    }
  }
}
