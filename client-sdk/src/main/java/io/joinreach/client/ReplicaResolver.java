package io.joinreach.client;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;

import io.grpc.Attributes;
import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.Status;
import io.grpc.StatusOr;
import io.grpc.SynchronizationContext.ScheduledHandle;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells gRPC's round robin which servers there are: every IP address of every host given. gRPC's
 * own resolver takes one host, and does not notice a replica that is added to it.
 *
 * <p>Health checks are asked for only when there are replicas to choose between. A lone server that
 * is not serving says why in its answers, and must still take {@code ListIndexes} and {@code
 * Reload}.
 *
 * <p>Its state belongs to the channel's synchronization context.
 */
final class ReplicaResolver extends NameResolver {
  private static final String SCHEME = "joinreach";
  static final String TARGET = SCHEME + ":///replicas";

  /** The JVM caches a name for as long, by default. */
  private static final long REFRESH_SECONDS = 30;

  private static final List<?> ROUND_ROBIN = List.of(Map.of("round_robin", Map.of()));
  private static final Map<String, ?> ONE_SERVER = Map.of("loadBalancingConfig", ROUND_ROBIN);
  private static final Map<String, ?> REPLICAS =
      Map.of("loadBalancingConfig", ROUND_ROBIN, "healthCheckConfig", Map.of("serviceName", ""));

  private final Provider given;
  private final Args args;
  private @Nullable Listener2 listener;
  private @Nullable ScheduledHandle refreshes;
  private boolean resolving;

  private ReplicaResolver(Provider given, Args args) {
    this.given = given;
    this.args = args;
  }

  @Override
  public String getServiceAuthority() {
    return given.authority(given.addresses.get(0));
  }

  @Override
  public void start(Listener2 listener) {
    this.listener = listener;
    refreshes =
        args.getSynchronizationContext()
            .scheduleWithFixedDelay(
                this::refresh,
                REFRESH_SECONDS,
                REFRESH_SECONDS,
                SECONDS,
                args.getScheduledExecutorService());
    refresh();
  }

  @Override
  public void refresh() {
    if (!resolving) {
      resolving = true;
      Objects.requireNonNull(args.getOffloadExecutor())
          .execute(() -> {
            ResolutionResult result = resolve();
            args.getSynchronizationContext().execute(() -> report(result));
          });
    }
  }

  @Override
  public void shutdown() {
    listener = null;
    if (refreshes != null) {
      refreshes.cancel();
    }
  }

  private void report(ResolutionResult result) {
    resolving = false;
    if (listener != null) {
      var unused = listener.onResult2(result);
    }
  }

  /** A host that does not resolve is passed over, as long as another does. */
  private ResolutionResult resolve() {
    Map<InetSocketAddress, EquivalentAddressGroup> servers = new LinkedHashMap<>();
    Status problem = Status.UNAVAILABLE.withDescription("unknown host");
    for (Address address : given.addresses) {
      Attributes certifiedAs =
          Attributes.newBuilder()
              .set(EquivalentAddressGroup.ATTR_AUTHORITY_OVERRIDE, given.authority(address))
              .build();
      try {
        for (InetAddress ip : InetAddress.getAllByName(address.host())) {
          var socket = new InetSocketAddress(ip, address.port());
          servers.putIfAbsent(socket, new EquivalentAddressGroup(socket, certifiedAs));
        }
      } catch (UnknownHostException e) {
        problem = problem.withCause(e);
      }
    }
    Map<String, ?> config = hasReplicas(servers.keySet()) ? REPLICAS : ONE_SERVER;
    return ResolutionResult.newBuilder()
        .setAddressesOrError(
            servers.isEmpty()
                ? StatusOr.fromStatus(problem)
                : StatusOr.fromValue(List.copyOf(servers.values())))
        .setServiceConfig(args.getServiceConfigParser().parseServiceConfig(config))
        .build();
  }

  /** One name with an address of each family, such as localhost, is one server. */
  private boolean hasReplicas(Set<InetSocketAddress> sockets) {
    long ipv4 = sockets.stream().filter(s -> s.getAddress() instanceof Inet4Address).count();
    return given.addresses.size() > 1 || ipv4 > 1 || sockets.size() - ipv4 > 1;
  }

  /** The addresses of one client. It is registered with that client's channel alone. */
  static final class Provider extends NameResolverProvider {
    private final List<Address> addresses;
    private final @Nullable String serverName;

    Provider(List<Address> addresses, @Nullable String serverName) {
      this.addresses = addresses;
      this.serverName = serverName;
    }

    private String authority(Address address) {
      return serverName == null ? address.toString() : serverName;
    }

    @Override
    public NameResolver newNameResolver(URI target, Args args) {
      return new ReplicaResolver(this, args);
    }

    @Override
    public String getDefaultScheme() {
      return SCHEME;
    }

    @Override
    protected boolean isAvailable() {
      return true;
    }

    @Override
    protected int priority() {
      return 0;
    }

    @Override
    public String toString() {
      return addresses.stream().map(Address::toString).collect(joining(", "));
    }
  }
}
