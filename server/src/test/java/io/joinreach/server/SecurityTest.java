package io.joinreach.server;

import static io.grpc.Status.Code.OK;
import static io.grpc.Status.Code.PERMISSION_DENIED;
import static io.grpc.Status.Code.UNAUTHENTICATED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.joinreach.server.Client.channelTo;
import static io.joinreach.server.Client.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Empty;
import io.grpc.CallOptions;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import io.joinreach.server.options.ServerOptions;
import io.joinreach.v1.JoinReachAdminServiceGrpc;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecurityTest {
  private static final Sample SAMPLE = Sample.random(1, 200);
  private static final String VERTEX = SAMPLE.name(0);

  @TempDir Path folder;
  private Path tokens;
  private Path adminTokens;
  private Path certificate;
  private Path key;
  private Path clientCa;

  @BeforeEach
  void writeFiles() throws IOException {
    SAMPLE.writeTo(folder.resolve("a.jri"));
    tokens =
        Files.writeString(folder.resolve("tokens"), "# readers\nreader-one\r\n\n reader-two \n");
    adminTokens = Files.writeString(folder.resolve("admins"), "admin-one");
    certificate = folder.resolve("cert.pem");
    key = folder.resolve("key.pem");
    clientCa = folder.resolve("ca.pem");
  }

  private static Client withHeader(Served served, String authorization) {
    Metadata headers = new Metadata();
    headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), authorization);
    return new Client(
        channelTo(served.server.port())
            .usePlaintext()
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers)));
  }

  private static Status.Code codeOf(Client client) {
    try {
      client.count(VERTEX);
      return OK;
    } catch (StatusException e) {
      return e.getStatus().getCode();
    }
  }

  @Test
  @SuppressWarnings("deprecation") // The older reflection service is served too.
  void missingAndWrongTokensAreRefusedOnEveryRpcButHealth() throws Exception {
    List<MethodDescriptor<?, ?>> methods =
        Stream.of(
                JoinReachServiceGrpc.getServiceDescriptor(),
                JoinReachAdminServiceGrpc.getServiceDescriptor(),
                io.grpc.reflection.v1.ServerReflectionGrpc.getServiceDescriptor(),
                io.grpc.reflection.v1alpha.ServerReflectionGrpc.getServiceDescriptor())
            .map(ServiceDescriptor::getMethods)
            .flatMap(Collection::stream)
            .toList();
    MethodDescriptor.Marshaller<Empty> empty = ProtoUtils.marshaller(Empty.getDefaultInstance());
    try (Served served =
        new Served(folder, options -> options.tokenFile(tokens).adminTokenFile(adminTokens))) {
      for (String header :
          List.of(
              "none",
              "Bearer ",
              "Bearer reader-on",
              "Bearer reader-one1",
              "Bearer # readers",
              "reader-one",
              "Basic reader-one")) {
        try (Client client =
            header.equals("none") ? new Client(served.server.port()) : withHeader(served, header)) {
          assertThat(client.health()).isEqualTo(ServingStatus.SERVING);
          for (MethodDescriptor<?, ?> method : methods) {
            failure(
                UNAUTHENTICATED,
                () ->
                    ClientCalls.blockingV2UnaryCall(
                        client.channel,
                        method.toBuilder(empty, empty).build(),
                        CallOptions.DEFAULT,
                        Empty.getDefaultInstance()));
          }
        }
      }
      assertThat(served.log + served.metrics()).doesNotContain("reader-on", "admin-one");
    }
  }

  @Test
  void adminRightsAreSeparate() throws Exception {
    try (Served served =
            new Served(folder, options -> options.tokenFile(tokens).adminTokenFile(adminTokens));
        Client reader = withHeader(served, "bearer reader-two");
        Client admin = withHeader(served, "Bearer admin-one")) {
      assertThat(List.of(codeOf(reader), codeOf(admin))).containsOnly(OK);
      failure(PERMISSION_DENIED, () -> reader.reload(""));
      assertThat(admin.reload("")).hasSize(1);
    }
    try (Served served = new Served(folder, options -> options.tokenFile(tokens));
        Client reader = withHeader(served, "Bearer reader-one")) {
      failure(PERMISSION_DENIED, () -> reader.reload(""));
    }
    try (Served served = new Served(folder, options -> options.adminTokenFile(adminTokens))) {
      assertThat(codeOf(served.client)).isEqualTo(OK);
      failure(UNAUTHENTICATED, () -> served.client.reload(""));
    }
  }

  @Test
  void tokensAreReloadedAndABadFileIsNotQuoted() throws Exception {
    try (Served served = new Served(folder, options -> options.tokenFile(tokens));
        Client old = withHeader(served, "Bearer reader-one");
        Client fresh = withHeader(served, "Bearer reader-three")) {
      Files.writeString(tokens, "reader-three");
      Served.await("the new token", () -> codeOf(fresh) == OK);
      assertThat(codeOf(old)).isEqualTo(UNAUTHENTICATED);

      Path next = Files.writeString(folder.resolve("next"), "ok\nsecret with spaces");
      Files.move(next, tokens, StandardCopyOption.ATOMIC_MOVE);
      Served.await(
          "a warning", () -> served.log.stream().anyMatch(line -> line.contains("tokens:2")));
      assertThat(codeOf(fresh)).isEqualTo(OK);
      assertThat(served.log.toString()).doesNotContain("secret");

      Files.writeString(tokens, "");
      Served.await("revocation", () -> codeOf(fresh) == UNAUTHENTICATED);
    }
  }

  private static X509Bundle authority(String name) throws Exception {
    return new CertificateBuilder()
        .subject("CN=" + name)
        .setIsCertificateAuthority(true)
        .buildSelfSigned();
  }

  private static X509Bundle issuedBy(X509Bundle authority) throws Exception {
    return new CertificateBuilder()
        .subject("CN=test")
        .addSanIpAddress("127.0.0.1")
        .buildIssuedBy(authority);
  }

  private void install(X509Bundle identity) throws IOException {
    Files.writeString(certificate, identity.getCertificatePathPEM());
    Files.writeString(key, identity.getPrivateKeyPEM());
  }

  private static Client overTls(Served served, X509Bundle trusted, X509Bundle identity)
      throws Exception {
    SslContextBuilder tls = GrpcSslContexts.forClient().trustManager(trusted.getCertificate());
    if (identity != null) {
      tls.keyManager(identity.getKeyPair().getPrivate(), identity.getCertificatePath());
    }
    return new Client(channelTo(served.server.port()).sslContext(tls.build()));
  }

  private static Status.Code codeOverTls(Served served, X509Bundle trusted, X509Bundle identity)
      throws Exception {
    try (Client client = overTls(served, trusted, identity)) {
      return codeOf(client);
    }
  }

  @Test
  void aRenewedCertificateIsUsedOnceItsKeyIsThereToo() throws Exception {
    X509Bundle first = authority("first");
    X509Bundle second = authority("second");
    install(issuedBy(first));
    try (Served served =
            new Served(folder, options -> options.tlsCertificate(certificate).tlsKey(key));
        Client open = overTls(served, first, null)) {
      assertThat(codeOf(open)).isEqualTo(OK);
      assertThat(codeOf(served.client)).as("plain text").isEqualTo(UNAVAILABLE);

      X509Bundle renewed = issuedBy(second);
      Files.writeString(certificate, renewed.getCertificatePathPEM());
      Served.await(
          "a warning",
          () -> served.log.stream().anyMatch(line -> line.contains("does not belong")));
      assertThat(codeOverTls(served, first, null)).isEqualTo(OK);

      install(renewed);
      Served.await("the renewal", () -> codeOverTls(served, second, null) == OK);
      assertThat(codeOverTls(served, first, null)).isEqualTo(UNAVAILABLE);
      assertThat(codeOf(open)).isEqualTo(OK);
    }
  }

  @Test
  void mutualTlsAdmitsOnlyClientsOfTheCurrentAuthority() throws Exception {
    X509Bundle ours = authority("ours");
    X509Bundle theirs = authority("theirs");
    install(issuedBy(ours));
    Files.writeString(clientCa, ours.getCertificatePEM());
    try (Served served =
            new Served(
                folder,
                options -> options.tlsCertificate(certificate).tlsKey(key).tlsClientCa(clientCa));
        Client member = overTls(served, ours, issuedBy(ours))) {
      assertThat(codeOf(member)).isEqualTo(OK);
      failure(UNAUTHENTICATED, () -> member.reload(""));
      assertThat(codeOverTls(served, ours, null)).isNotEqualTo(OK);
      assertThat(codeOverTls(served, ours, issuedBy(theirs))).isNotEqualTo(OK);

      Files.writeString(clientCa, theirs.getCertificatePEM());
      Served.await("the new authority", () -> codeOverTls(served, ours, issuedBy(theirs)) == OK);
      assertThat(codeOverTls(served, ours, issuedBy(ours))).isNotEqualTo(OK);
    }
  }

  @Test
  void unusableCredentialsFailTheStart() throws Exception {
    install(issuedBy(authority("ours")));
    assertStartFails(
        Served.options(folder).tlsCertificate(key).tlsKey(key), key + ": no certificate");
    assertStartFails(
        Served.options(folder).tlsCertificate(certificate).tlsKey(certificate), "openssl pkcs8");
    assertStartFails(Served.options(folder).tokenFile(folder.resolve("none")), "no such file");
    assertStartFails(
        Served.options(folder).tokenFile(Files.writeString(tokens, "# none\n")), "no token");
  }

  private static void assertStartFails(ServerOptions.Builder options, String message) {
    assertThatThrownBy(() -> JoinReachServer.start(options.build()).close())
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  /** Asks the guard alone, so that no test listens beyond loopback even if the guard is broken. */
  @Test
  void beyondLoopbackNeedsTlsAndAuthenticationOrInsecure() throws Exception {
    for (ServerOptions.Builder unsafe :
        List.of(
            exposed(),
            exposed().tokenFile(tokens),
            withTls(),
            withTls().adminTokenFile(adminTokens),
            exposed().insecureMetrics(true))) {
      assertThatThrownBy(() -> Addresses.forCalls(unsafe.build()))
          .hasMessageContaining("--insecure");
    }
    for (ServerOptions.Builder allowed :
        List.of(
            exposed().insecure(true),
            withTls().tokenFile(tokens),
            withTls().tlsClientCa(clientCa))) {
      assertThat(Addresses.forCalls(allowed.build()).getAddress().isAnyLocalAddress()).isTrue();
    }
    ServerOptions.Builder metrics = Served.options(folder).metricsHost("0.0.0.0").metricsPort(0);
    assertThatThrownBy(() -> Addresses.forMetrics(metrics.build()))
        .hasMessageContaining("--insecure-metrics");
    assertThat(Addresses.forMetrics(metrics.insecureMetrics(true).build())).isNotNull();
  }

  private ServerOptions.Builder exposed() {
    return Served.options(folder).host("0.0.0.0");
  }

  private ServerOptions.Builder withTls() {
    return exposed().tlsCertificate(certificate).tlsKey(key);
  }
}
