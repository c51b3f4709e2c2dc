package io.joinreach.client;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Deadline;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A gRPC call along a {@link Routing}. Until there is a replica to take it, it holds on to what it
 * is told. It may be used only on the serial executor that runs its listener.
 */
final class RoutedCall<Q, R> extends ClientCall<Q, R> {
  /** A proxy that hashes this header takes the repeats of a call to each of its servers. */
  static final Metadata.Key<String> REPEAT = header("joinreach-repeat");

  /** Proxies sign their answers with one of these, and a joinreach server sends neither. */
  private static final List<Metadata.Key<String>> SIGNATURES =
      List.of(header("server"), header("via"));

  private static final Status GONE = Status.UNAVAILABLE.withDescription("the replica has gone");

  private final ReplicaSet replicas;
  private final Routing route;
  private final MethodDescriptor<Q, R> method;
  private final CallOptions options;
  private final Executor serial;
  private final List<Consumer<ClientCall<Q, R>>> held = new ArrayList<>();
  private @Nullable CompletableFuture<Replica> choice;
  private @Nullable Replica replica;
  private @Nullable ClientCall<Q, R> call;

  RoutedCall(
      ReplicaSet replicas,
      Routing route,
      MethodDescriptor<Q, R> method,
      CallOptions options,
      Executor serial) {
    this.replicas = replicas;
    this.route = route;
    this.method = method;
    this.options = options.withExecutor(serial);
    this.serial = serial;
  }

  private static Metadata.Key<String> header(String name) {
    return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
  }

  /** The route that it took, which names no replica if none could be reached. */
  Routing taken() {
    return new Routing(replica, route.repeat());
  }

  @Override
  public void start(Listener<R> listener, Metadata headers) {
    if (route.repeat() > 0) {
      headers.put(REPEAT, Integer.toString(route.repeat()));
    }
    Replica chosen = route.replica() == null ? replicas.next() : route.replica();
    if (chosen != null) {
      begin(chosen, listener, headers);
      return;
    }
    CompletableFuture<Replica> awaited = replicas.any();
    choice = awaited;
    Deadline deadline = options.getDeadline();
    Future<?> alarm =
        deadline == null
            ? null
            : Threads.alarm(
                deadline.timeRemaining(NANOSECONDS),
                () -> awaited.completeExceptionally(Status.DEADLINE_EXCEEDED.asException()));
    var unused =
        awaited.whenComplete((found, failure) -> {
          if (alarm != null) {
            alarm.cancel(false);
          }
          serial.execute(
              failure == null
                  ? () -> begin(found, listener, headers)
                  : () -> listener.onClose(Status.fromThrowable(failure), new Metadata()));
        });
  }

  private void begin(Replica chosen, Listener<R> listener, Metadata headers) {
    replica = chosen;
    Channel channel = chosen.channel();
    if (channel == null) {
      Status status = requireNonNullElse(chosen.failure(), GONE);
      serial.execute(() -> listener.onClose(status, new Metadata()));
      return;
    }
    ClientCall<Q, R> begun = Dialer.newCall(channel, method, options);
    call = begun;
    begun.start(new ProxyDetection<>(listener, chosen), headers);
    held.forEach(step -> step.accept(begun));
    held.clear();
  }

  private void tell(Consumer<ClientCall<Q, R>> step) {
    if (call == null) {
      held.add(step);
    } else {
      step.accept(call);
    }
  }

  @Override
  public void request(int messages) {
    tell(begun -> begun.request(messages));
  }

  @Override
  public void sendMessage(Q message) {
    tell(begun -> begun.sendMessage(message));
  }

  @Override
  public void halfClose() {
    tell(ClientCall::halfClose);
  }

  @Override
  public void cancel(@Nullable String message, @Nullable Throwable cause) {
    tell(begun -> begun.cancel(message, cause));
    if (choice != null && !choice.isDone()) {
      choice.completeExceptionally(Status.CANCELLED.withDescription(message).asException());
    }
  }

  private static final class ProxyDetection<R> extends SimpleForwardingClientCallListener<R> {
    private final Replica replica;

    ProxyDetection(Listener<R> listener, Replica replica) {
      super(listener);
      this.replica = replica;
    }

    @Override
    public void onHeaders(Metadata headers) {
      inspect(headers);
      super.onHeaders(headers);
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      inspect(trailers);
      super.onClose(status, trailers);
    }

    private void inspect(Metadata metadata) {
      for (Metadata.Key<String> signature : SIGNATURES) {
        if (metadata.containsKey(signature)) {
          replica.markAsProxy();
        }
      }
    }
  }
}
