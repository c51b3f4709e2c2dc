package io.joinreach.cli;

import io.joinreach.cli.source.ServerUrl;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.client.JoinReachClient;
import io.joinreach.indexer.input.TextLines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a server. A token is never a flag's value, which other users could see. */
final class ConnectionOptions {
  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Send a server the first token in FILE. Default: JOINREACH_TOKEN.")
  @Nullable Path tokenFile;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "For grpcs://, trust these certificates instead of the system's.")
  @Nullable Path authorities;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "For grpcs://, this client's certificate chain.")
  @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its private key, in PKCS #8 PEM.")
  @Nullable Path key;

  @Option(
      names = "--timeout-seconds",
      paramLabel = "N",
      description = "Give a server this long for each answer. Default: no limit.")
  @Nullable Integer timeoutSeconds;

  static ServerUrl parse(String url) {
    try {
      return ServerUrl.parse(url);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }

  JoinReachClient connect(ServerUrl url, Terminal terminal) throws IOException {
    JoinReachClient.Builder client = builder(url);
    try {
      if (url.tls()) {
        client.tls();
      }
      if (authorities != null) {
        client.trust(authorities);
      }
      if (certificate != null && key != null) {
        client.clientCertificate(certificate, key);
      }
      String token =
          tokenFile == null
              ? terminal.environment().getOrDefault("JOINREACH_TOKEN", "").strip()
              : firstToken(tokenFile);
      if (!token.isEmpty()) {
        client.token(token);
      }
      return client.build();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private JoinReachClient.Builder builder(ServerUrl url) {
    if ((certificate == null) != (key == null)) {
      throw new UsageException("--tls-cert and --tls-key go together; give both");
    }
    if (!url.tls() && (authorities != null || certificate != null)) {
      throw new UsageException("--tls-ca and --tls-cert need a grpcs:// address");
    }
    if (timeoutSeconds != null && timeoutSeconds < 1) {
      throw new UsageException("--timeout-seconds must be at least 1");
    }
    try {
      JoinReachClient.Builder client = JoinReachClient.builder(url.address());
      return timeoutSeconds == null ? client : client.timeout(Duration.ofSeconds(timeoutSeconds));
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
