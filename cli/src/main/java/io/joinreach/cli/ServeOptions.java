package io.joinreach.cli;

import io.joinreach.server.options.Limit;
import io.joinreach.server.options.LogFormat;
import io.joinreach.server.options.Retention;
import io.joinreach.server.options.ServerOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags of {@code serve}, one for each of the {@link ServerOptions}. */
final class ServeOptions {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on." + DEFAULT)
  String host = ServerOptions.DEFAULT_HOST;

  @Option(names = "--port", paramLabel = "PORT", description = "0 picks a free port." + DEFAULT)
  int port = ServerOptions.DEFAULT_PORT;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Event loops, and workers for slow calls. Default: one for each core.")
  @Nullable Integer threads;

  @Option(
      names = "--scratch-dir",
      paramLabel = "DIR",
      description = "Where the private copies of indexes go. Default: the temporary folder.")
  @Nullable Path scratchDirectory;

  @Option(
      names = "--map-in-place",
      description = "Make no private copy. A file may then be replaced only by rename.")
  boolean mapInPlace;

  @Option(
      names = "--retain-seconds",
      paramLabel = "N",
      description = "How long a replaced version goes on answering its page tokens." + DEFAULT)
  long retainSeconds = Retention.DEFAULT.period().toSeconds();

  @Option(
      names = "--retain-bytes",
      paramLabel = "N",
      description = "The space that replaced versions may take; the oldest go first." + DEFAULT)
  long retainBytes = Retention.DEFAULT.maxBytes();

  @Option(
      names = "--retain-for-pins",
      description = "Let a replaced version also answer requests that only pin it.")
  boolean retainForPins;

  @Option(
      names = "--poll-millis",
      paramLabel = "N",
      description = "How often to look at indexes, certificates and tokens." + DEFAULT)
  int pollMillis = ServerOptions.DEFAULT_POLL_MILLIS;

  @Option(
      names = "--poll-files",
      paramLabel = "N",
      description = "How many indexes each poll looks at without a notification." + DEFAULT)
  int pollFiles = ServerOptions.DEFAULT_POLL_FILES;

  @Option(
      names = "--warm-up-millis",
      paramLabel = "N",
      description = "How long to run sample calls before turning healthy." + DEFAULT)
  int warmUpMillis = ServerOptions.DEFAULT_WARM_UP_MILLIS;

  @Option(
      names = "--drain-delay-seconds",
      paramLabel = "N",
      description = "How long to go on taking calls after SIGTERM, while unhealthy." + DEFAULT)
  int drainDelaySeconds;

  @Option(
      names = "--drain-seconds",
      paramLabel = "N",
      description = "How long running calls then get to finish." + DEFAULT)
  int drainSeconds = ServerOptions.DEFAULT_DRAIN_SECONDS;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "The server's certificate chain, in PEM.")
  @Nullable Path tlsCertificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its private key, in PKCS #8 PEM.")
  @Nullable Path tlsKey;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "FILE",
      description = "Require client certificates signed by one of these authorities.")
  @Nullable Path tlsClientCa;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "The bearer tokens that may query, one to a line.")
  @Nullable Path tokenFile;

  @Option(
      names = "--admin-token-file",
      paramLabel = "FILE",
      description = "The tokens that may also reload.")
  @Nullable Path adminTokenFile;

  @Option(
      names = "--insecure",
      description = "Listen beyond loopback without TLS and authentication.")
  boolean insecure;

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      description = "Serve Prometheus metrics on this port.")
  @Nullable Integer metricsPort;

  @Option(
      names = "--metrics-host",
      paramLabel = "HOST",
      description = "The address for metrics." + DEFAULT)
  String metricsHost = ServerOptions.DEFAULT_HOST;

  @Option(
      names = "--insecure-metrics",
      description = "Serve metrics, which are plain HTTP, beyond loopback.")
  boolean insecureMetrics;

  @Option(names = "--log-format", paramLabel = "text|json", description = "Default: text.")
  LogFormat logFormat = LogFormat.TEXT;

  /** Throws {@link IllegalArgumentException}, naming the flag, for a value that makes no sense. */
  ServerOptions.Builder serving(List<Path> sources, CommandSpec command) {
    ServerOptions.Builder builder =
        ServerOptions.serving(sources)
            .host(host)
            .port(port)
            .mapInPlace(mapInPlace)
            .retention(new Retention(Duration.ofSeconds(retainSeconds), retainBytes, retainForPins))
            .pollInterval(Duration.ofMillis(pollMillis))
            .pollFiles(pollFiles)
            .warmUp(Duration.ofMillis(warmUpMillis))
            .drainDelay(Duration.ofSeconds(drainDelaySeconds))
            .drainTimeout(Duration.ofSeconds(drainSeconds))
            .tlsCertificate(tlsCertificate)
            .tlsKey(tlsKey)
            .tlsClientCa(tlsClientCa)
            .tokenFile(tokenFile)
            .adminTokenFile(adminTokenFile)
            .insecure(insecure)
            .metricsHost(metricsHost)
            .metricsPort(metricsPort)
            .insecureMetrics(insecureMetrics)
            .logFormat(logFormat);
    if (threads != null) {
      builder.threads(threads);
    }
    if (scratchDirectory != null) {
      builder.scratchDirectory(scratchDirectory);
    }
    for (Limit limit : Limit.values()) {
      Long value = command.findOption("--" + limit.flag()).getValue();
      if (value != null) {
        builder.limit(limit, value);
      }
    }
    return builder;
  }

  /** Adds a flag for each {@link Limit}. */
  static final class LimitFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (Limit limit : Limit.values()) {
        command.addOption(
            OptionSpec.builder("--" + limit.flag())
                .type(Long.class)
                .paramLabel("N")
                .description(limit.description() + " Default: " + limit.defaultValue() + ".")
                .build());
      }
      return command;
    }
  }
}
