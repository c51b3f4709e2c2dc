package io.joinreach.client;

import static java.util.Objects.requireNonNull;

import io.grpc.CallCredentials;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.MethodDescriptor;
import io.grpc.TlsChannelCredentials;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.JoinReachAdminServiceGrpc;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListIndexesRequest;
import io.joinreach.v1.ListIndexesResponse;
import io.joinreach.v1.ReloadRequest;
import io.joinreach.v1.ReloadResult;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a joinreach server, or to several replicas of one.
 *
 * <pre>{@code
 * try (JoinReachClient client = JoinReachClient.connect("localhost:50051")) {
 *   RemoteIndex debian = client.index("debian");
 *   Query small = Query.predecessorsOf("libssl3").bound("size", 500);
 *   try (ResultStream<String> packages = debian.list(small)) {
 *     packages.forEach(System.out::println);
 *   }
 * }
 * }</pre>
 *
 * <p>Safe to share between threads, and meant to be: make one and keep it. It connects on first
 * use. A call that fails throws, or completes with, a {@link JoinReachException}.
 */
public final class JoinReachClient implements AutoCloseable {
  private final Connection connection;
  private final LookupBatcher batcher;
  private final CallSettings defaults;
  private final int addressCount;

  private JoinReachClient(Connection connection, CallSettings defaults, int addressCount) {
    this.connection = connection;
    this.batcher = new LookupBatcher(connection);
    this.defaults = defaults;
    this.addressCount = addressCount;
  }

  /** Makes a client without TLS or a token. The addresses are those of {@link #builder}. */
  public static JoinReachClient connect(String... addresses) {
    return builder(addresses).build();
  }

  /**
   * Starts to describe a client.
   *
   * @param addresses one or more of {@code HOST:PORT} or {@code [IPV6]:PORT}. Calls are spread over
   *     the healthy servers among all the addresses that these resolve to.
   * @throws IllegalArgumentException if there is none, or one has another form
   */
  public static Builder builder(String... addresses) {
    return new Builder(addresses);
  }

  /** The index of a server that has exactly one. */
  public RemoteIndex index() {
    return index("");
  }

  /** The index of that name. Whether it exists is found out by the first question. */
  public RemoteIndex index(String name) {
    return new RemoteIndex(new AsyncIndex(connection, batcher, defaults.withIndex(name)));
  }

  /** Describes what one of the servers holds, and what it failed to load. */
  public List<IndexInfo> listIndexes() {
    var request = ListIndexesRequest.getDefaultInstance();
    return call(JoinReachServiceGrpc.getListIndexesMethod(), request).getIndexesList();
  }

  /**
   * Describes one index, as a replica that serves it has it.
   *
   * @param index empty for the server's only one
   */
  public IndexInfo describe(String index) {
    // Asking the index first leaves it to a server to say why there is none, or more than one.
    var unused = index(index).pinned();
    String name = Normalizer.normalize(index, Normalizer.Form.NFC);
    var call =
        new UnaryCall<>(
            connection,
            defaults.forBlocking(),
            defaults.newDeadline(),
            JoinReachServiceGrpc.getListIndexesMethod(),
            ListIndexesRequest.getDefaultInstance(),
            list ->
                served(list, name).isPresent()
                    ? Optional.empty()
                    : Optional.of(Failures.unlisted(name)));
    return served(Blocking.await(call.begin()), name).orElseThrow();
  }

  private static Optional<IndexInfo> served(ListIndexesResponse list, String name) {
    List<IndexInfo> matches =
        list.getIndexesList().stream()
            .filter(info -> !info.getVersion().isEmpty())
            .filter(info -> name.isEmpty() || info.getName().equals(name))
            .toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }

  /** Reloads every index. See {@link #reload(String)}. */
  public List<ReloadResult> reload() {
    return reload("");
  }

  /**
   * Makes the server look at an index's file now, and waits until a new version takes traffic. A
   * refused file is an outcome in the result, not an exception. Needs an admin token if the server
   * checks tokens.
   *
   * @throws IllegalStateException if this client was given several addresses, of which only one
   *     would be reloaded
   */
  public List<ReloadResult> reload(String index) {
    if (addressCount > 1) {
      throw new IllegalStateException("a reload reaches one replica; connect to each in turn");
    }
    var request = ReloadRequest.newBuilder().setIndex(Arguments.text(index)).build();
    return call(JoinReachAdminServiceGrpc.getReloadMethod(), request).getResultsList();
  }

  private <Q, R> R call(MethodDescriptor<Q, R> method, Q request) {
    return Blocking.await(UnaryCall.start(connection, defaults.forBlocking(), method, request));
  }

  /** Ends the connections. Calls that are still open, and any later ones, fail as cancelled. */
  @Override
  public void close() {
    connection.close();
  }

  /** Describes a client. */
  public static final class Builder {
    private final List<Address> addresses;
    private TlsChannelCredentials.@Nullable Builder tls;
    private @Nullable String serverName;
    private @Nullable CallCredentials token;
    private @Nullable Duration timeout;
    private Duration retryFor = Duration.ofSeconds(2);
    private @Nullable Executor executor;

    private Builder(String... addresses) {
      if (addresses.length == 0) {
        throw new IllegalArgumentException("no address; give at least one HOST:PORT");
      }
      this.addresses = Arrays.stream(addresses).map(Address::parse).distinct().toList();
    }

    /** Uses TLS. Unless {@link #trust} is called, the JVM's certificate authorities are trusted. */
    public Builder tls() {
      tlsSettings();
      return this;
    }

    /**
     * Uses TLS, and trusts only the certificates in a PEM file.
     *
     * @throws UncheckedIOException if the file cannot be read
     * @throws IllegalArgumentException if it holds no certificate
     */
    public Builder trust(Path certificates) {
      Pem.trust(tlsSettings(), certificates);
      return this;
    }

    /**
     * Uses mutual TLS.
     *
     * @param chain a PEM file with the client's certificate first
     * @param key a PEM file with its unencrypted PKCS #8 key
     * @throws UncheckedIOException if a file cannot be read
     * @throws IllegalArgumentException if one holds something else
     */
    public Builder clientCertificate(Path chain, Path key) {
      Pem.identify(tlsSettings(), chain, key);
      return this;
    }

    /** Uses TLS, and expects this name in each server's certificate instead of its own host. */
    public Builder serverName(String name) {
      serverName = requireNonNull(name);
      return tls();
    }

    /**
     * Sends a bearer token with every call. Without TLS it travels in the clear.
     *
     * @throws IllegalArgumentException if it is empty or not visible ASCII
     */
    public Builder token(String token) {
      BearerToken.check(token);
      return token(() -> token);
    }

    /** Sends a bearer token that may change. The supplier is asked often, and must not block. */
    public Builder token(Supplier<String> token) {
      this.token = new BearerToken(requireNonNull(token));
      return this;
    }

    /**
     * Gives every call a deadline, which covers its retries and the whole of a stream. By default
     * there is none. {@link RemoteIndex#withTimeout} overrides it.
     */
    public Builder timeout(Duration timeout) {
      this.timeout = Arguments.positive(timeout);
      return this;
    }

    /**
     * Sets how long a call goes on trying while no server answers it; 2 seconds by default. A
     * stream gets this long for each break. Zero turns off retries, resuming, and asking another
     * replica after a refusal.
     */
    public Builder retryFor(Duration patience) {
      retryFor = patience.isZero() ? patience : Arguments.positive(patience);
      return this;
    }

    /**
     * Sets where futures complete and subscribers are called; by default, a shared pool of daemon
     * threads. {@code Runnable::run} saves a thread switch, but runs them on a network thread,
     * which they must never block.
     */
    public Builder executor(Executor executor) {
      this.executor = requireNonNull(executor);
      return this;
    }

    /**
     * Makes the client.
     *
     * @throws IllegalStateException if gRPC has no transport, or a merged jar has lost its service
     *     files
     */
    public JoinReachClient build() {
      ChannelCredentials transport =
          tls == null ? InsecureChannelCredentials.create() : tls.build();
      return new JoinReachClient(
          new Connection(addresses, new Dialer(transport, serverName), token, retryFor),
          new CallSettings("", "", timeout, executor == null ? Threads.CALLBACKS : executor),
          addresses.size());
    }

    private TlsChannelCredentials.Builder tlsSettings() {
      if (tls == null) {
        tls = TlsChannelCredentials.newBuilder();
      }
      return tls;
    }
  }
}
