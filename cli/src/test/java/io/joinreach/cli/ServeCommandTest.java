package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import io.joinreach.server.JoinReachServer;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeCommandTest {
  @TempDir Path folder;

  /** The source is missing, so options that are accepted end in a failure to start. */
  private Outcome serve(Map<String, String> environment, Object... flags) {
    return Cli.runWith(
        environment, false, "serve", folder.resolve("absent"), "--port", 0, List.of(flags));
  }

  @Test
  void takesFlagsFromTheEnvironment() {
    serve(Map.of("JOINREACH_THREADS", "0")).misused("--threads");
    serve(Map.of("JOINREACH_MAX_BATCH_SIZE", "0")).misused("max-batch-size");
    serve(Map.of("JOINREACH_RETAIN_SECONDS", "-1")).misused("--retain-seconds");
    serve(Map.of("JOINREACH_RETAIN_BYTES", "-1")).misused("--retain-bytes");
    serve(Map.of("JOINREACH_TLS_KEY", "key.pem")).misused("--tls-cert");
    serve(Map.of("JOINREACH_LOG_FORMAT", "json", "JOINREACH_MAP_IN_PLACE", "1")).failed("absent");
    Cli.runWith(
            Map.of("JOINREACH_SOURCES", folder.resolve("absent").toString()),
            false,
            "serve",
            "--port",
            0)
        .failed("absent");
    Cli.run("serve").misused("name an index");
  }

  @Test
  void aFlagBeatsItsVariable() {
    serve(Map.of("JOINREACH_THREADS", "0"), "--threads", 1).failed("absent");
  }

  @Test
  void namesTheVariableThatIsWrong() {
    serve(Map.of("JOINREACH_THREADS", "many")).misused("JOINREACH_THREADS=many");
    serve(Map.of("JOINREACH_INSECURE", "maybe")).misused("JOINREACH_INSECURE=maybe", "true|false");
    serve(Map.of("JOINREACH_LOG_FORMAT", "xml")).misused("JOINREACH_LOG_FORMAT=xml", "text|json");
  }

  @Test
  void ignoresEmptyVariablesAndKubernetesServiceLinks() {
    serve(Map.of("JOINREACH_THREADS", "", "JOINREACH_METRICS_PORT", "tcp://127.0.0.1:0"))
        .failed("absent");
  }

  @Test
  void reloadsWithAnAdminTokenAndReportsARefusedFile() throws Exception {
    Path index = Fixtures.demo(folder);
    Path tokens = Files.writeString(folder.resolve("tokens"), "a-token-that-may-only-query\n");
    Path admin =
        Files.writeString(folder.resolve("admin"), "# admins\na-token-that-may-also-reload\n");
    var options =
        Fixtures.serving(index)
            .pollInterval(Duration.ofHours(1))
            .tokenFile(tokens)
            .adminTokenFile(admin);
    try (JoinReachServer server = JoinReachServer.start(options.build())) {
      String url = "grpc://" + server.address();
      Map<String, String> reader = Map.of("JOINREACH_TOKEN", "a-token-that-may-only-query");
      Cli.run("query", url, "tls").failed("--token-file");
      Outcome denied = Cli.run("reload", url, "--token-file", tokens);
      denied.failed("admin");
      assertThat(denied.err()).doesNotContain("JOINREACH_TOKEN");

      Cli.run(Fixtures.indexDemo(index, "rebuilt.csv")).succeeded();
      assertThat(Cli.run("reload", url, "--token-file", admin).succeeded().out())
          .matches("demo\tloaded\t[0-9a-f]{16}\n");

      Files.writeString(index, "no index");
      Outcome refused = Cli.run("reload", url + "/demo", "--token-file", admin);
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.out()).matches("demo\tfailed\t[0-9a-f]{16}\n");
      assertThat(refused.err()).contains("demo.jri");
      assertThat(Cli.runWith(reader, false, "query", url, "tls", "--count").lines())
          .containsExactly("3");
    }
  }

  @Test
  void asksOverMutualTls() throws Exception {
    X509Bundle authority =
        new CertificateBuilder()
            .subject("CN=authority")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
    X509Bundle own =
        new CertificateBuilder()
            .subject("CN=own")
            .addSanIpAddress("127.0.0.1")
            .buildIssuedBy(authority);
    Path trusted = Files.writeString(folder.resolve("ca.pem"), authority.getCertificatePEM());
    Path chain = Files.writeString(folder.resolve("cert.pem"), own.getCertificatePathPEM());
    Path key = Files.writeString(folder.resolve("key.pem"), own.getPrivateKeyPEM());
    var options =
        Fixtures.serving(Fixtures.demo(folder))
            .tlsCertificate(chain)
            .tlsKey(key)
            .tlsClientCa(trusted);
    try (JoinReachServer server = JoinReachServer.start(options.build())) {
      List<Object> ask = List.of("check", "grpcs://" + server.address(), "billing", "tls");
      assertThat(Cli.run(ask, "--tls-ca", trusted, "--tls-cert", chain, "--tls-key", key).lines())
          .containsExactly("true");
      Cli.run(ask, "--tls-cert", chain, "--tls-key", key).failed("give --tls-ca");
      Cli.run(ask, "--tls-ca", trusted).failed("--tls-cert");
      Cli.run("check", server.address(), "billing", "tls").failed("grpc://" + server.address());
      Cli.run(ask, "--tls-cert", chain).misused("--tls-key");
      Cli.run(ask, "--tls-ca", folder.resolve("absent.pem")).failed("absent.pem");
      Cli.run("check", "grpc://" + server.address(), "billing", "tls").failed("grpcs://");
    }
  }
}
