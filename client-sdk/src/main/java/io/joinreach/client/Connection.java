package io.joinreach.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.CallCredentials;
import io.grpc.CallOptions;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.NameResolverRegistry;
import io.grpc.Status;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The gRPC channel to the replicas, and what every call on it has in common. */
final class Connection {
  /** The path of an explanation is one message, and may pass gRPC's default of 4 MiB. */
  private static final int MAX_MESSAGE_BYTES = 256 << 20;

  private static final long RECONNECT_NANOS = SECONDS.toNanos(1);

  private static final Status CUT_SHORT =
      Status.UNAVAILABLE.withDescription("the answer was cut short");

  private final ManagedChannel channel;
  private final String addresses;
  private final CallOptions options;
  private final long retryNanos;
  private final AtomicLong lastReconnect = new AtomicLong(System.nanoTime());

  Connection(
      ReplicaResolver.Provider replicas,
      ChannelCredentials transport,
      @Nullable CallCredentials token,
      Duration retryFor) {
    this.channel = newChannel(replicas, transport);
    this.addresses = replicas.toString();
    this.options = CallOptions.DEFAULT.withCallCredentials(token);
    this.retryNanos = NANOSECONDS.convert(retryFor);
  }

  private static ManagedChannel newChannel(
      ReplicaResolver.Provider replicas, ChannelCredentials transport) {
    NameResolverRegistry resolvers = new NameResolverRegistry();
    resolvers.register(replicas);
    return Grpc.newChannelBuilder(ReplicaResolver.TARGET, transport, resolvers)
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

  /**
   * Makes a call that is tied to no {@link Context}. A stream that many callers share must not end
   * with the request of the one who happened to open it.
   */
  <Q, R> ClientCall<Q, R> newCall(
      MethodDescriptor<Q, R> method, @Nullable Deadline deadline, Executor listeners) {
    Context callers = Context.ROOT.attach();
    try {
      return channel.newCall(method, options.withDeadline(deadline).withExecutor(listeners));
    } finally {
      Context.ROOT.detach(callers);
    }
  }

  /** What to tell the caller of a call that ended without its whole answer. */
  JoinReachException failure(Status status, Metadata trailers) {
    return channel.isShutdown()
        ? Failures.cancelled("the client is closed")
        : Failures.of(status.isOk() ? CUT_SHORT : status, trailers, addresses);
  }

  long retryNanos() {
    return retryNanos;
  }

  /**
   * Dials lost servers again now, unless that was just done. Left alone, gRPC waits up to two
   * minutes after a long outage, and calls would fail long after the server was back.
   */
  void reconnect() {
    long last = lastReconnect.get();
    long now = System.nanoTime();
    if (now - last >= RECONNECT_NANOS && lastReconnect.compareAndSet(last, now)) {
      channel.resetConnectBackoff();
    }
  }

  void close() {
    channel.shutdownNow();
  }
}
