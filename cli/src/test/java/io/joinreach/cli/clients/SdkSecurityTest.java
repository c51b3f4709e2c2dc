package io.joinreach.cli.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Query;
import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.ServerOptions;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The SDK against a real server that asks for a client certificate and a token. */
@Timeout(300)
class SdkSecurityTest {
  private static final Query QUERY = Query.predecessorsOf("tls");
  private static final String READER = "reader-token-0123456789abcdef0123456789";
  private static final String ADMIN = "admin-token-0123456789abcdef0123456789";

  @TempDir static Path folder;
  private static JoinReachServer server;

  @BeforeAll
  static void serve() throws Exception {
    var certificate = new CertificateBuilder().ecp256();
    X509Bundle authority =
        certificate
            .copy()
            .subject("CN=authority")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
    write("authority", authority);
    write("client", certificate.copy().subject("CN=client").buildIssuedBy(authority));
    write(
        "server",
        certificate
            .copy()
            .subject("CN=server")
            .addSanDnsName("localhost")
            .buildIssuedBy(authority));
    Files.writeString(folder.resolve("tokens"), READER + "\n");
    Files.writeString(folder.resolve("admin-tokens"), ADMIN + "\n");
    server = JoinReachServer.start(guarded(Fixtures.demo(folder)));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static void write(String name, X509Bundle bundle) throws IOException {
    Files.writeString(folder.resolve(name + ".pem"), bundle.getCertificatePEM());
    Files.writeString(folder.resolve(name + ".key"), bundle.getPrivateKeyPEM());
  }

  private static ServerOptions guarded(Path index) {
    return Fixtures.serving(index)
        .tlsCertificate(folder.resolve("server.pem"))
        .tlsKey(folder.resolve("server.key"))
        .tlsClientCa(folder.resolve("authority.pem"))
        .tokenFile(folder.resolve("tokens"))
        .adminTokenFile(folder.resolve("admin-tokens"))
        .build();
  }

  private static JoinReachClient.Builder trusting(String... addresses) {
    return JoinReachClient.builder(addresses).trust(folder.resolve("authority.pem"));
  }

  private static JoinReachClient.Builder certified(String... addresses) {
    return trusting(addresses)
        .clientCertificate(folder.resolve("client.pem"), folder.resolve("client.key"));
  }

  private static JoinReachClient.Builder certified() {
    return certified(server.address()).serverName("localhost");
  }

  @Test
  void readerMayAskAndOnlyAdminMayReload() {
    try (JoinReachClient reader = certified("localhost:" + server.port()).token(READER).build();
        JoinReachClient admin = certified().token(ADMIN).build()) {
      assertThat(reader.index().list(QUERY).toList()).hasSize(5);
      assertThat(reader.index().count(QUERY).value()).isEqualTo(5);
      assertThatThrownBy(reader::reload).isInstanceOf(JoinReachException.AccessDenied.class);
      assertThat(admin.reload()).hasSize(1);
    }
  }

  @Test
  void missingOrWrongTokenIsDeniedOnEveryLane() {
    for (JoinReachClient.Builder builder : Set.of(certified(), certified().token("wrong"))) {
      try (JoinReachClient client = builder.build()) {
        var denied = JoinReachException.AccessDenied.class;
        assertThatThrownBy(() -> client.index().list(QUERY)).isInstanceOf(denied);
        assertThatThrownBy(() -> client.index().count(QUERY)).isInstanceOf(denied);
        assertThatThrownBy(client::listIndexes).isInstanceOf(denied);
      }
    }
  }

  @Test
  void connectionNeedsTlsTrustTheRightNameAndACertificate() {
    String address = server.address();
    assertNoAnswer(JoinReachClient.builder(address), address);
    assertNoAnswer(JoinReachClient.builder(address).tls(), "certification path");
    assertNoAnswer(certified(address), "subject alternative");
    assertNoAnswer(trusting(address).serverName("localhost"), address);
  }

  private static void assertNoAnswer(JoinReachClient.Builder builder, String because) {
    try (JoinReachClient client = builder.token(READER).retryFor(Duration.ZERO).build()) {
      assertThatThrownBy(client::listIndexes)
          .isInstanceOf(JoinReachException.Unavailable.class)
          .hasMessageContaining(because);
    }
  }

  @Test
  void replicasAreBalancedOverTls(@TempDir Path other) throws Exception {
    try (JoinReachServer second = JoinReachServer.start(guarded(Fixtures.chain(other, 1)));
        JoinReachClient client =
            certified(server.address(), second.address())
                .serverName("localhost")
                .token(READER)
                .build()) {
      Set<String> seen = new HashSet<>();
      for (int call = 0; call < 5_000 && seen.size() < 2; call++) {
        seen.add(client.listIndexes().get(0).getName());
        Thread.sleep(10);
      }
      assertThat(seen).containsOnly("demo", "chain");
    }
  }
}
