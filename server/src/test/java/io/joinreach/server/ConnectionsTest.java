package io.joinreach.server;

import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ConnectivityState;
import io.joinreach.server.options.Limit;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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

  @Test
  @Tag("external") // gRPC waits at least ten seconds before a ping.
  void aPeerThatAnswersNoPingIsDropped() throws Exception {
    try (Served served = serveWith(Limit.MAX_IDLE_SECONDS, 1);
        Socket frozen = Frames.connect(served)) {
      frozen.setSoTimeout(60_000);
      assertThat(frozen.getInputStream().readAllBytes()).isNotEmpty();
      served.awaitMetric("open_connections", 0);
    }
  }

  /** No test can silence a host on loopback, but Linux shows when it would send the first probe. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theKernelProbesASilentHostWithinTheLimit() throws Exception {
    try (Served served = serveWith(Limit.MAX_SILENCE_SECONDS, 40);
        Socket silent = Frames.connect(served)) {
      Pattern keepaliveTimer =
          Pattern.compile(
              ":%04X \\w+:%04X 01 \\S+ 02:(\\w+)"
                  .formatted(served.server.port(), silent.getLocalPort()));
      Served.await(
          "a timer of at most 32 seconds, in hundredths",
          () ->
              keepaliveTimer
                  .matcher(sockets())
                  .results()
                  .anyMatch(timer -> Long.parseLong(timer.group(1), 16) <= 3200));
    }
  }

  private static String sockets() throws IOException {
    Path ipv6 = Path.of("/proc/self/net/tcp6");
    return Files.readString(Path.of("/proc/self/net/tcp"))
        + (Files.exists(ipv6) ? Files.readString(ipv6) : "");
  }
}
