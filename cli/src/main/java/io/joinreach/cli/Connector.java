package io.joinreach.cli;

import io.joinreach.cli.source.ServerUrl;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.client.JoinReachClient;
import io.joinreach.indexer.input.bytes.TextLines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Makes the client for a server. It is apart from {@link ConnectionOptions} because picocli
 * reflects on that class, which would load gRPC for a query on a file.
 */
final class Connector {
  private Connector() {}

  static ServerUrl parse(String url) {
    try {
      return ServerUrl.parse(url);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }

  static JoinReachClient connect(ServerUrl url, ConnectionOptions options, Terminal terminal)
      throws IOException {
    JoinReachClient.Builder client = builder(url, options);
    try {
      if (url.tls()) {
        client.tls();
      }
      if (options.authorities != null) {
        client.trust(options.authorities);
      }
      if (options.certificate != null && options.key != null) {
        client.clientCertificate(options.certificate, options.key);
      }
      String token =
          options.tokenFile == null
              ? terminal.environment().getOrDefault("JOINREACH_TOKEN", "").strip()
              : firstToken(options.tokenFile);
      if (!token.isEmpty()) {
        client.token(token);
      }
      return client.build();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static JoinReachClient.Builder builder(ServerUrl url, ConnectionOptions options) {
    if ((options.certificate == null) != (options.key == null)) {
      throw new UsageException("--tls-cert and --tls-key go together; give both");
    }
    if (!url.tls() && (options.authorities != null || options.certificate != null)) {
      throw new UsageException("--tls-ca and --tls-cert need a grpcs:// address");
    }
    if (options.timeoutSeconds != null && options.timeoutSeconds < 1) {
      throw new UsageException("--timeout-seconds must be at least 1");
    }
    try {
      JoinReachClient.Builder client = JoinReachClient.builder(url.address());
      return options.timeoutSeconds == null
          ? client
          : client.timeout(Duration.ofSeconds(options.timeoutSeconds));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }

  /** Reads a file that a server could be given too: blank lines and comments are skipped. */
  private static String firstToken(Path file) throws IOException {
    try (TextLines lines = TextLines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (!line.isBlank() && !line.strip().startsWith("#")) {
          return line.strip();
        }
      }
    }
    throw new IOException(file + ": holds no token");
  }
}
