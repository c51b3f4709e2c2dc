package io.joinreach.cli;

import java.nio.file.Path;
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
}
