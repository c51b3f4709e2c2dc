package io.joinreach.cli.clients;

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
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The client knows only nginx, which runs the example's configuration on free ports. */
class NginxIT extends FailoverContract {
  private static final Path EXAMPLE = Path.of("../examples/nginx/nginx.conf");

  private Process nginx;
  private String address;

  @Override
  String[] entrance(Path folder) throws IOException, InterruptedException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    String text = Files.readString(EXAMPLE);
    text = replace(text, "listen 127.0.0.1:50050 ", "listen " + address + " ");
    text = replace(text, "server 127.0.0.1:50051 ", "server " + replicas.addresses()[0] + " ");
    text = replace(text, "server 127.0.0.1:50052 ", "server " + replicas.addresses()[1] + " ");
    Path configuration = Files.writeString(folder.resolve("nginx.conf"), text);
    Path log = folder.resolve("nginx.log");
    nginx =
        new ProcessBuilder(
                "/usr/sbin/nginx", "-p", folder + "/", "-e", "stderr", "-c", configuration + "")
            .redirectError(log.toFile())
            .start();
    while (!Files.exists(folder.resolve("nginx.pid"))) {
      assertThat(nginx.waitFor(Duration.ofMillis(20))).as(Files.readString(log)).isFalse();
    }
    return new String[] {address};
  }

  private static String replace(String text, String old, String replacement) {
    assertThat(text).containsOnlyOnce(old);
    return text.replace(old, replacement);
  }

  @AfterAll
  void stopNginx() {
    if (nginx != null) {
      nginx.destroy();
      nginx.onExit().join();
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
  void clientWithoutRetriesIsServedWhileOneReplicaIsDown() throws IOException {
    assertThat(chain.count(first(1)).value()).isEqualTo(1);
    replicas.kill(0);
    try (JoinReachClient plain = JoinReachClient.builder(address).retryFor(Duration.ZERO).build()) {
      for (int count = 1; count <= 10; count++) {
        assertThat(plain.index().list(first(count)).toList()).hasSize(count);
      }
    } finally {
      replicas.restart(0);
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
