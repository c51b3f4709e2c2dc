package io.joinreach.server.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an operator can set. A value that makes no sense gives an {@link
 * IllegalArgumentException} whose message names the flag.
 *
 * @param sources the index files, and the folders of them, to serve
 * @param host the address to listen on
 * @param port the port to listen on; 0 picks a free one
 * @param threads how many event loops answer calls, and how many workers take the slow ones
 * @param scratchDirectory where the private copies of indexes go
 * @param mapInPlace whether to map the served files themselves, which then may only be replaced by
 *     rename
 * @param retention what becomes of replaced versions
 * @param pollInterval how often to look at the indexes, certificates and tokens
 * @param pollFiles how many indexes each poll looks at, beside those that are known to have changed
 * @param warmUp how long to run sample calls through the server before it is healthy
 * @param drainDelay how long to go on taking calls after health turns NOT_SERVING
 * @param drainTimeout how long running calls then get to finish
 * @param tlsCertificate the server's certificate chain, in PEM
 * @param tlsKey its private key, in PKCS #8 PEM
 * @param tlsClientCa the authorities, in PEM, one of which must have signed each client's
 *     certificate
 * @param tokenFile the bearer tokens that may query, one to a line
 * @param adminTokenFile the bearer tokens that may also use the admin service
 * @param insecure whether to listen beyond loopback without TLS and authentication
 * @param metricsHost the address to serve metrics on
 * @param metricsPort the port to serve metrics on; null serves none
 * @param insecureMetrics whether metrics, which are plain HTTP, may be served beyond loopback
 * @param logFormat how to write the log
 * @param logLines where its lines go, from any thread
 * @param limits what clients may ask for
 */
public record ServerOptions(
    List<Path> sources,
    String host,
    int port,
    int threads,
    Path scratchDirectory,
    boolean mapInPlace,
    Retention retention,
    Duration pollInterval,
    int pollFiles,
    Duration warmUp,
    Duration drainDelay,
    Duration drainTimeout,
    @Nullable Path tlsCertificate,
    @Nullable Path tlsKey,
    @Nullable Path tlsClientCa,
    @Nullable Path tokenFile,
    @Nullable Path adminTokenFile,
    boolean insecure,
    String metricsHost,
    @Nullable Integer metricsPort,
    boolean insecureMetrics,
    LogFormat logFormat,
    Consumer<String> logLines,
    Limits limits) {
  public static final String DEFAULT_HOST = "127.0.0.1";
  public static final int DEFAULT_PORT = 50051;
  public static final int DEFAULT_POLL_MILLIS = 200;
  public static final int DEFAULT_POLL_FILES = 64;
  public static final int DEFAULT_WARM_UP_MILLIS = 1000;
  public static final int DEFAULT_DRAIN_SECONDS = 20;

  private static final int MAX_PORT = 65_535;
  private static final int MAX_THREADS = 1024;

  public ServerOptions {
    sources = List.copyOf(sources);
    requireRange("port", port, 0, MAX_PORT);
    requireRange("threads", threads, 1, MAX_THREADS);
    requireRange("poll-millis", pollInterval.toMillis(), 1, Integer.MAX_VALUE);
    requireRange("poll-files", pollFiles, 0, Integer.MAX_VALUE);
    requireRange("warm-up-millis", warmUp.toMillis(), 0, Integer.MAX_VALUE);
    requireRange("drain-delay-seconds", drainDelay.toSeconds(), 0, Integer.MAX_VALUE);
    requireRange("drain-seconds", drainTimeout.toSeconds(), 0, Integer.MAX_VALUE);
    if (metricsPort != null) {
      requireRange("metrics-port", metricsPort, 0, MAX_PORT);
    }
    if ((tlsCertificate == null) != (tlsKey == null)) {
      throw new IllegalArgumentException("--tls-cert and --tls-key go together; give both");
    }
    if (tlsClientCa != null && tlsCertificate == null) {
      throw new IllegalArgumentException("--tls-client-ca needs --tls-cert and --tls-key");
    }
  }

  /** Starts from the defaults. */
  public static Builder serving(List<Path> sources) {
    return new Builder(sources);
  }

  /** Whether a client must prove who it is before it may query. */
  public boolean authenticates() {
    return tokenFile != null || tlsClientCa != null;
  }

  static void requireRange(String flag, long value, long least, long greatest) {
    if (value < least || value > greatest) {
      throw new IllegalArgumentException(
          "--%s must be from %d to %d, not %d".formatted(flag, least, greatest, value));
    }
  }

  /** Sets the components of {@link ServerOptions} by name. */
  public static final class Builder {
    private final List<Path> sources;
    private String host = DEFAULT_HOST;
    private int port = DEFAULT_PORT;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Path scratchDirectory = Path.of(System.getProperty("java.io.tmpdir"));
    private boolean mapInPlace;
    private Retention retention = Retention.DEFAULT;
    private Duration pollInterval = Duration.ofMillis(DEFAULT_POLL_MILLIS);
    private int pollFiles = DEFAULT_POLL_FILES;
    private Duration warmUp = Duration.ofMillis(DEFAULT_WARM_UP_MILLIS);
    private Duration drainDelay = Duration.ZERO;
    private Duration drainTimeout = Duration.ofSeconds(DEFAULT_DRAIN_SECONDS);
    private @Nullable Path tlsCertificate;
    private @Nullable Path tlsKey;
    private @Nullable Path tlsClientCa;
    private @Nullable Path tokenFile;
    private @Nullable Path adminTokenFile;
    private boolean insecure;
    private String metricsHost = DEFAULT_HOST;
    private @Nullable Integer metricsPort;
    private boolean insecureMetrics;
    private LogFormat logFormat = LogFormat.TEXT;
    private Consumer<String> logLines = System.err::println;
    private Limits limits = Limits.DEFAULTS;

    private Builder(List<Path> sources) {
      this.sources = sources;
    }

    public Builder host(String host) {
      this.host = host;
      return this;
    }

    public Builder port(int port) {
      this.port = port;
      return this;
    }

    public Builder threads(int threads) {
      this.threads = threads;
      return this;
    }

    public Builder scratchDirectory(Path scratchDirectory) {
      this.scratchDirectory = scratchDirectory;
      return this;
    }

    public Builder mapInPlace(boolean mapInPlace) {
      this.mapInPlace = mapInPlace;
      return this;
    }

    public Builder retention(Retention retention) {
      this.retention = retention;
      return this;
    }

    public Builder pollInterval(Duration pollInterval) {
      this.pollInterval = pollInterval;
      return this;
    }

    public Builder pollFiles(int pollFiles) {
      this.pollFiles = pollFiles;
      return this;
    }

    public Builder warmUp(Duration warmUp) {
      this.warmUp = warmUp;
      return this;
    }

    public Builder drainDelay(Duration drainDelay) {
      this.drainDelay = drainDelay;
      return this;
    }

    public Builder drainTimeout(Duration drainTimeout) {
      this.drainTimeout = drainTimeout;
      return this;
    }

    public Builder tlsCertificate(@Nullable Path tlsCertificate) {
      this.tlsCertificate = tlsCertificate;
      return this;
    }

    public Builder tlsKey(@Nullable Path tlsKey) {
      this.tlsKey = tlsKey;
      return this;
    }

    public Builder tlsClientCa(@Nullable Path tlsClientCa) {
      this.tlsClientCa = tlsClientCa;
      return this;
    }

    public Builder tokenFile(@Nullable Path tokenFile) {
      this.tokenFile = tokenFile;
      return this;
    }

    public Builder adminTokenFile(@Nullable Path adminTokenFile) {
      this.adminTokenFile = adminTokenFile;
      return this;
    }

    public Builder insecure(boolean insecure) {
      this.insecure = insecure;
      return this;
    }

    public Builder metricsHost(String metricsHost) {
      this.metricsHost = metricsHost;
      return this;
    }

    public Builder metricsPort(@Nullable Integer metricsPort) {
      this.metricsPort = metricsPort;
      return this;
    }

    public Builder insecureMetrics(boolean insecureMetrics) {
      this.insecureMetrics = insecureMetrics;
      return this;
    }

    public Builder logFormat(LogFormat logFormat) {
      this.logFormat = logFormat;
      return this;
    }

    public Builder logLines(Consumer<String> logLines) {
      this.logLines = logLines;
      return this;
    }

    public Builder limit(Limit limit, long value) {
      limits = limits.with(limit, value);
      return this;
    }

    public ServerOptions build() {
      return new ServerOptions(
          sources,
          host,
          port,
          threads,
          scratchDirectory,
          mapInPlace,
          retention,
          pollInterval,
          pollFiles,
          warmUp,
          drainDelay,
          drainTimeout,
          tlsCertificate,
          tlsKey,
          tlsClientCa,
          tokenFile,
          adminTokenFile,
          insecure,
          metricsHost,
          metricsPort,
          insecureMetrics,
          logFormat,
          logLines,
          limits);
    }
  }
}
