package io.joinreach.client;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the gRPC channels of one client, each to a single IP address. */
final class Dialer {
  /** The path of an explanation is one message, and may pass gRPC's default of 4 MiB. */
  private static final int MAX_MESSAGE_BYTES = 256 << 20;

  /** The default. Naming it makes gRPC miss it when building, and not panic in the first call. */
  private static final Map<String, ?> PICK_FIRST =
      Map.of("loadBalancingConfig", List.of(Map.of("pick_first", Map.of())));

  private final ChannelCredentials credentials;
  private final @Nullable String serverName;

  /** Includes channels that were shut down gently, and may still carry a stream. */
  private final List<ManagedChannel> channels = new ArrayList<>();

  Dialer(ChannelCredentials credentials, @Nullable String serverName) {
    this.credentials = credentials;
    this.serverName = serverName;
  }

  /** Throws now what making a channel would throw later, on another thread. Connects to nothing. */
  void check(Address address) {
    try {
      build(new InetSocketAddress(InetAddress.getLoopbackAddress(), address.port()), address)
          .shutdownNow();
    } catch (RuntimeException e) {
      throw ServiceFiles.explain(e);
    }
  }

  /** An idle channel to one of the sockets that {@code address} resolves to. */
  synchronized ManagedChannel open(InetSocketAddress socket, Address address) {
    channels.removeIf(ManagedChannel::isTerminated);
    ManagedChannel channel = build(socket, address);
    channels.add(channel);
    return channel;
  }

  synchronized List<ManagedChannel> opened() {
    return List.copyOf(channels);
  }

  private ManagedChannel build(InetSocketAddress socket, Address address) {
    return Grpc.newChannelBuilder(target(socket), credentials)
        .overrideAuthority(serverName == null ? address.toString() : serverName)
        .proxyDetector(unused -> null)
        .defaultServiceConfig(PICK_FIRST)
        .directExecutor()
        // gRPC cannot retry a stream that has begun, so Retries decides for every call.
        .disableRetry()
        // Notices a server that vanished without closing its connections.
        .keepAliveTime(20, SECONDS)
        .keepAliveTimeout(10, SECONDS)
        // Nothing else ends a connection that is accepted but never greeted.
        .keepAliveWithoutCalls(true)
        .maxInboundMessageSize(MAX_MESSAGE_BYTES)
        .userAgent("joinreach-java")
        .build();
  }

  /** The scheme is spelt out, since an application may have made another the default. */
  private static String target(InetSocketAddress socket) {
    String ip = socket.getAddress().getHostAddress();
    String host =
        socket.getAddress() instanceof Inet6Address ? "%5B" + ip.replace("%", "%25") + "%5D" : ip;
    return "dns:///" + host + ":" + socket.getPort();
  }

  /**
   * Makes a call that is tied to no {@link Context}. A stream that many callers share must not end
   * with the request of the one who happened to open it.
   */
  static <Q, R> ClientCall<Q, R> newCall(
      Channel channel, MethodDescriptor<Q, R> method, CallOptions options) {
    Context callers = Context.ROOT.attach();
    try {
      return channel.newCall(method, options);
    } finally {
      Context.ROOT.detach(callers);
    }
  }
}
