package io.joinreach.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.stream.Collectors.joining;

import io.grpc.CallCredentials;
import io.grpc.CallOptions;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The way to the replicas, and what every call on it has in common. */
final class Connection {
  private static final Status CUT_SHORT =
      Status.UNAVAILABLE.withDescription("the answer was cut short");

  private final ReplicaSet replicas;
  private final String addresses;
  private final CallOptions options;
  private final long retryNanos;

  Connection(
      List<Address> addresses, Dialer dialer, @Nullable CallCredentials token, Duration retryFor) {
    dialer.check(addresses.get(0));
    this.replicas = new ReplicaSet(new ReplicaResolver(addresses), dialer);
    this.addresses = addresses.stream().map(Address::toString).collect(joining(", "));
    this.options = CallOptions.DEFAULT.withCallCredentials(token);
    this.retryNanos = NANOSECONDS.convert(retryFor);
  }

  /** Makes a call, which may be used only on {@code serial}. Its listener runs there too. */
  <Q, R> RoutedCall<Q, R> newCall(
      Routing route, MethodDescriptor<Q, R> method, @Nullable Deadline deadline, Executor serial) {
    return new RoutedCall<>(replicas, route, method, options.withDeadline(deadline), serial);
  }

  /** What to tell the caller of a call that ended without its whole answer. */
  JoinReachException failure(Status status, Metadata trailers) {
    return replicas.isClosed()
        ? Failures.cancelled("the client is closed")
        : Failures.of(status.isOk() ? CUT_SHORT : status, trailers, addresses);
  }

  ReplicaSet replicas() {
    return replicas;
  }

  long retryNanos() {
    return retryNanos;
  }

  void close() {
    replicas.close();
  }
}
