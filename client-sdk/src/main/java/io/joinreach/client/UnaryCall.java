package io.joinreach.client;

import io.grpc.ClientCall;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One request and its response, with retries. Cancelling the future cancels the call. */
final class UnaryCall<Q, R> extends ClientCall.Listener<R> {
  private final Connection connection;
  private final MethodDescriptor<Q, R> method;
  private final Q request;
  private final Executor callbacks;
  private final @Nullable Deadline deadline;
  private final Retries retries;
  private final CompletableFuture<R> answer = new CompletableFuture<>();
  private final Executor serial = Threads.oneAtATime();
  private @Nullable ClientCall<Q, R> call;
  private @Nullable R response;

  private UnaryCall(
      Connection connection,
      Executor callbacks,
      @Nullable Deadline deadline,
      MethodDescriptor<Q, R> method,
      Q request) {
    this.connection = connection;
    this.method = method;
    this.request = request;
    this.callbacks = callbacks;
    this.deadline = deadline;
    this.retries = new Retries(connection, deadline);
  }

  static <Q, R> CompletableFuture<R> start(
      Connection connection, CallSettings settings, MethodDescriptor<Q, R> method, Q request) {
    return start(connection, settings.executor(), settings.newDeadline(), method, request);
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
      Executor callbacks,
      @Nullable Deadline deadline,
      MethodDescriptor<Q, R> method,
      Q request) {
    var unary = new UnaryCall<>(connection, callbacks, deadline, method, request);
    var unused = unary.answer.whenComplete((value, failure) -> unary.serial.execute(unary::cancel));
    unary.serial.execute(unary::send);
    return unary.answer;
  }

  private void send() {
    if (!answer.isDone()) {
      response = null;
      call = connection.newCall(method, deadline, serial);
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
    call = null;
    if (status.isOk() && response != null) {
      R value = response;
      Threads.deliver(callbacks, () -> answer.complete(value));
    } else if (!answer.isDone()) {
      JoinReachException failure = connection.failure(status, trailers);
      if (!retries.retry(failure, () -> serial.execute(this::send))) {
        Threads.deliver(callbacks, () -> answer.completeExceptionally(failure));
      }
    }
  }
}
