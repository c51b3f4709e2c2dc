package io.joinreach.server.security;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyServerBuilder;
import io.joinreach.server.options.ServerOptions;
import io.joinreach.server.telemetry.Log;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** The TLS settings and tokens of a server, kept in step with their files. */
public final class Security implements AutoCloseable {
  private final List<WatchedFiles> watched = new ArrayList<>();
  private final Log log;
  private final @Nullable SslContext tls;
  private final @Nullable Access access;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          new DefaultThreadFactory("joinreach-credentials", true));

  /**
   * @throws IOException with a message for the operator, if a file cannot be used
   */
  public Security(ServerOptions options, Log log) throws IOException {
    this.log = log;
    Path certificate = options.tlsCertificate();
    Path key = options.tlsKey();
    tls =
        certificate == null || key == null
            ? null
            : watchTls(certificate, key, options.tlsClientCa());

    Path readerFile = options.tokenFile();
    Path adminFile = options.adminTokenFile();
    Tokens readers = readerFile == null ? null : watchTokens(readerFile);
    Tokens admins = adminFile == null ? new Tokens() : watchTokens(adminFile);
    access = options.authenticates() || adminFile != null ? new Access(readers, admins) : null;

    if (!watched.isEmpty()) {
      long millis = options.pollInterval().toMillis();
      var _ =
          thread.scheduleWithFixedDelay(
              () -> watched.forEach(WatchedFiles::poll), millis, millis, MILLISECONDS);
    }
  }

  public void applyTo(NettyServerBuilder server) {
    if (tls != null) {
      server.sslContext(tls);
    }
    if (access != null) {
      server.intercept(access);
    }
  }

  /** Emptying the file later revokes every token; starting with none can only be a mistake. */
  private Tokens watchTokens(Path file) throws IOException {
    Tokens tokens = new Tokens();
    watched.add(
        new WatchedFiles(List.of(file), texts -> tokens.replace(file, texts.getFirst()), log));
    if (tokens.isEmpty()) {
      throw new IOException(file + ": the file has no token\n  put one token on each line");
    }
    return tokens;
  }

  private SslContext watchTls(Path certificate, Path key, @Nullable Path clientCa)
      throws IOException {
    RenewableTls renewable = new RenewableTls();
    List<Path> files =
        clientCa == null ? List.of(certificate, key) : List.of(certificate, key, clientCa);
    WatchedFiles.Use renew =
        texts -> {
          X509Certificate[] chain = PemFiles.certificates(certificate, texts.get(0));
          SslContextBuilder context =
              SslContextBuilder.forServer(PemFiles.keyOf(chain[0], key, texts.get(1)), chain);
          if (clientCa != null) {
            context
                .trustManager(PemFiles.certificates(clientCa, texts.get(2)))
                .clientAuth(ClientAuth.REQUIRE);
          }
          renewable.renew(GrpcSslContexts.configure(context).build());
        };
    watched.add(new WatchedFiles(files, renew, log));
    return renewable;
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
