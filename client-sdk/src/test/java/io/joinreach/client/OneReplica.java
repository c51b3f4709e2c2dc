package io.joinreach.client;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** Gives each test a server, and a client that is patient enough for a busy machine. */
@Timeout(120)
abstract class OneReplica {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  FakeReplica server;
  JoinReachClient client;
  RemoteIndex index;

  @BeforeEach
  void connect() throws IOException {
    server = new FakeReplica();
    client = JoinReachClient.builder(server.address()).retryFor(PATIENCE).build();
    index = client.index();
  }

  @AfterEach
  void disconnect() {
    client.close();
    server.close();
  }

  /** A client that soon stops trying. */
  JoinReachClient impatient() {
    return JoinReachClient.builder(server.address()).retryFor(Duration.ofMillis(50)).build();
  }
}
