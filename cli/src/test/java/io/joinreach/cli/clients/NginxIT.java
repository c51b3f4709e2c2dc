package io.joinreach.cli.clients;

import static io.joinreach.cli.clients.Chains.assertFirst;
import static io.joinreach.cli.clients.Chains.first;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/** The client knows only nginx, which runs the example's configuration on free ports. */
class NginxIT extends FailoverContract {
  private Nginx nginx;
  private String address;

  /** A client sees only "502 Bad Gateway", and the log says why. */
  @RegisterExtension
  final TestExecutionExceptionHandler attachLog =
      (_, failure) -> {
        failure.addSuppressed(new Exception("nginx logged:\n" + nginx.log()));
        throw failure;
      };

  @Override
  String[] entrance(Path folder) throws IOException, InterruptedException {
    nginx = new Nginx(folder, replicas.addresses()[0], replicas.addresses()[1]);
    address = nginx.address;
    return new String[] {address};
  }

  @AfterAll
  void stopNginx() {
    if (nginx != null) {
      nginx.close();
    }
  }

  @Test
  void errorsKeepTheirDetails() {
    assertThatThrownBy(() -> client.index("chian").list(first(1)))
        .isInstanceOfSatisfying(
            JoinReachException.NotFound.class, e -> assertThat(e.subject()).isEqualTo("chian"));
  }

  @Test
  void requestsMayBeLargerThanNginxAllowsByDefault() {
    assertThatThrownBy(() -> chain.count(Query.predecessorsOf("x".repeat(2 << 20))))
        .hasMessageContaining("max-name-bytes");
  }

  @Test
  void clientWithoutRetriesIsServedWhileEachReplicaInTurnIsDown() throws IOException {
    assertThat(chain.count(first(1)).value()).isEqualTo(1);
    try (JoinReachClient plain = JoinReachClient.builder(address).retryFor(Duration.ZERO).build()) {
      for (int victim : new int[] {0, 1, 0, 1}) {
        replicas.kill(victim);
        try {
          for (int count = 1; count <= 10; count++) {
            assertFirst(count, plain.index().list(first(count)));
          }
        } finally {
          replicas.restart(victim);
        }
      }
    }
  }

  @Test
  void healthIsCheckedButNotWatchedAndReloadIsRefused() {
    ManagedChannel channel =
        Grpc.newChannelBuilder(address, InsecureChannelCredentials.create()).build();
    try {
      var health = HealthGrpc.newBlockingStub(channel);
      var request = HealthCheckRequest.getDefaultInstance();
      assertThat(health.check(request).getStatus()).isEqualTo(ServingStatus.SERVING);
      assertThatThrownBy(() -> health.watch(request).next())
          .hasMessageStartingWith("UNIMPLEMENTED");
    } finally {
      channel.shutdownNow();
    }
    assertThatThrownBy(client::reload).isInstanceOf(JoinReachException.AccessDenied.class);
  }
}
