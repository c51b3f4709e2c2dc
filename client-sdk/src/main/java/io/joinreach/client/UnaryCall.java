package io.joinreach.client;

import static java.util.Objects.requireNonNull;

import io.grpc.ClientCall;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One request and its response, with retries. Cancelling the future cancels the call. */
final class UnaryCall<Q, R> extends ClientCall.Listener<R> implements Retries.Retriable {
  private final Connection connection;
  private final MethodDescriptor<Q, R> method;
  private final Q request;
  private final Function<R, Optional<JoinReachException>> objection;
  private final Executor callbacks;
  private final @Nullable Deadline deadline;
  private final Retries retries;
  private final CompletableFuture<R> answer = new CompletableFuture<>();
  private final Executor serial = Threads.oneAtATime();
  private @Nullable RoutedCall<Q, R> call;
  private @Nullable R response;

  /** A response to which there is an {@code objection} counts as that replica's refusal. */
  UnaryCall(
      Connection connection,
      CallSettings settings,
      @Nullable Deadline deadline,
      MethodDescriptor<Q, R> method,
      Q request,
      Function<R, Optional<JoinReachException>> objection) {
    this.connection = connection;
    this.method = method;
    this.request = request;
    this.objection = objection;
    this.callbacks = settings.executor();
    this.deadline = deadline;
    this.retries = new Retries(connection, deadline, settings.isPinned(), this);
  }

  static <Q, R> CompletableFuture<R> start(
      Connection connection, CallSettings settings, MethodDescriptor<Q, R> method, Q request) {
    return start(connection, settings, settings.newDeadline(), method, request);
  }

  /** Gives what {@code reader} makes of the response. */
  static <Q, R, T> CompletableFuture<T> start(
      Connection connection,
      CallSettings settings,
      MethodDescriptor<Q, R> method,
      Q request,
      Function<R, T> reader) {
    CompletableFuture<R> response = start(connection, settings, method, request);
    // Not thenApply, which would hand a failure to callbacks in a CompletionException.
    CompletableFuture<T> answer = new CompletableFuture<>();
    var unused =
        response.whenComplete((message, failure) -> {
          if (failure != null) {
            answer.completeExceptionally(failure);
            return;
          }
          try {
            answer.complete(reader.apply(message));
          } catch (RuntimeException e) {
            answer.completeExceptionally(e);
          }
        });
    var unusedToo = answer.whenComplete((value, failure) -> response.cancel(false));
    return answer;
  }

  static <Q, R> CompletableFuture<R> start(
      Connection connection,
      CallSettings settings,
      @Nullable Deadline deadline,
      MethodDescriptor<Q, R> method,
      Q request) {
    return new UnaryCall<>(connection, settings, deadline, method, request, any -> Optional.empty())
        .begin();
  }

  CompletableFuture<R> begin() {
    var unused = answer.whenComplete((value, failure) -> serial.execute(this::cancel));
    tryAgain(Routing.ANY);
    return answer;
  }

  @Override
  public void tryAgain(Routing route) {
    serial.execute(() -> send(route));
  }

  @Override
  public void giveUp(JoinReachException failure) {
    Threads.deliver(callbacks, () -> answer.completeExceptionally(failure));
  }

  private void send(Routing route) {
    if (!answer.isDone()) {
      response = null;
      call = connection.newCall(route, method, deadline, serial);
      call.start(this, new Metadata());
      call.request(1);
      call.sendMessage(request);
      call.halfClose();
    }
  }

  private void cancel() {
    if (call != null) {
      call.cancel("the caller gave up", null);
    }
  }

  @Override
  public void onMessage(R message) {
    response = message;
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    Routing taken = requireNonNull(call).taken();
    call = null;
    R value = response;
    if (status.isOk() && value != null) {
      objection
          .apply(value)
          .ifPresentOrElse(
              refusal -> failed(taken, refusal),
              () -> Threads.deliver(callbacks, () -> answer.complete(value)));
    } else if (!answer.isDone()) {
      failed(taken, connection.failure(status, trailers));
    }
  }

  /** A reload is about the server that it reaches, so that one's refusal stands. */
  private void failed(Routing taken, JoinReachException failure) {
    if (method.isSafe() || failure instanceof JoinReachException.Unavailable) {
      retries.failed(taken, failure);
    } else {
      giveUp(failure);
    }
  }
}
