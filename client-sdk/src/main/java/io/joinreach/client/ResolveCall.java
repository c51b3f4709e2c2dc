package io.joinreach.client;

import io.grpc.Deadline;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.ResolveResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns any number of names into ids, or ids into names, one part after another. The parts share
 * one deadline, and the version of the first.
 *
 * <p>If the caller pinned nothing, that version is no more than a first choice. When it is gone, or
 * lacks a name of a later part, the call starts over from that part, with whichever version can
 * answer it, and wraps around to the parts before.
 *
 * <p>A server does not publish its limits, so a part that passes one is halved. One item that is
 * refused alone fails the call.
 *
 * <p>All state belongs to {@link #serial}.
 */
final class ResolveCall<Q, T> {
  /** The default of a server's {@code max-batch-size}. */
  private static final int LARGEST_PART = 10_000;

  /** Ends the chase when swaps outrun the call, or each version lacks some name. */
  private static final int MAX_RESTARTS = 8;

  private final Connection connection;
  private final CallSettings settings;
  private final List<Q> asked;
  private final BiFunction<ResolveRequest.Builder, List<Q>, ResolveRequest.Builder> writer;
  private final Function<ResolveResponse, List<T>> reader;
  private final @Nullable Deadline deadline;
  private final CompletableFuture<Versioned<List<T>>> answer = new CompletableFuture<>();
  private final Executor serial = Threads.oneAtATime();

  /** The results from {@link #origin} on, and then those from the start. */
  private final List<T> resolved;

  private int origin;
  private int restarts;
  private String version;
  private int partSize = LARGEST_PART;
  private @Nullable Future<?> pending;

  ResolveCall(
      Connection connection,
      CallSettings settings,
      List<Q> asked,
      BiFunction<ResolveRequest.Builder, List<Q>, ResolveRequest.Builder> writer,
      Function<ResolveResponse, List<T>> reader) {
    this.connection = connection;
    this.settings = settings;
    this.asked = asked;
    this.writer = writer;
    this.reader = reader;
    this.deadline = settings.newDeadline();
    this.resolved = new ArrayList<>(asked.size());
    this.version = settings.version();
  }

  /** Cancelling the future cancels the part under way. */
  CompletableFuture<Versioned<List<T>>> start() {
    var unused = answer.whenComplete((value, failure) -> serial.execute(this::cancel));
    serial.execute(this::sendPart);
    return answer;
  }

  private void sendPart() {
    if (answer.isDone()) {
      return;
    }
    int from = nextPosition();
    int size = Math.min(partSize, asked.size() - Math.max(from, resolved.size()));
    List<Q> part = asked.subList(from, from + size);
    CallSettings direct = settings.forBlocking();
    var empty = ResolveRequest.newBuilder().setIndex(settings.index()).setVersion(version);
    ResolveRequest request = writer.apply(empty, part).build();
    CompletableFuture<ResolveResponse> call =
        UnaryCall.start(
            connection,
            version.isEmpty() ? direct : direct.withVersion(version),
            deadline,
            JoinReachServiceGrpc.getResolveMethod(),
            request);
    pending = call;
    var unused =
        call.whenComplete((response, failure) ->
            serial.execute(
                failure == null ? () -> take(response, size) : () -> refused(failure, size)));
  }

  private int nextPosition() {
    int position = origin + resolved.size();
    return position < asked.size() ? position : position - asked.size();
  }

  private void take(ResolveResponse response, int size) {
    List<T> results = reader.apply(response);
    if (results.size() != size) {
      fail(Failures.misbehaved("resolved " + results.size() + " of " + size + " vertices"));
      return;
    }
    if (!version.isEmpty() && !version.equals(response.getVersion())) {
      fail(Failures.misbehaved("answered from another version than " + version));
      return;
    }
    version = response.getVersion();
    resolved.addAll(results);
    if (resolved.size() < asked.size()) {
      sendPart();
    } else {
      Collections.rotate(resolved, origin);
      var whole = new Versioned<>(Collections.unmodifiableList(resolved), version);
      Threads.deliver(settings.executor(), () -> answer.complete(whole));
    }
  }

  private void refused(Throwable failure, int size) {
    if (failure instanceof JoinReachException.LimitExceeded && size > 1) {
      partSize = size / 2;
      sendPart();
    } else if (failure instanceof JoinReachException known && mayStartOver(known)) {
      restarts++;
      origin = nextPosition();
      resolved.clear();
      version = "";
      sendPart();
    } else {
      fail(failure);
    }
  }

  private boolean mayStartOver(JoinReachException failure) {
    Setback setback = Setback.of(failure, /* pinned= */ false);
    return (setback.isLag() || setback == Setback.NO_NAME)
        && !settings.isPinned()
        && !version.isEmpty()
        && connection.retryNanos() > 0
        && restarts < MAX_RESTARTS;
  }

  private void fail(Throwable failure) {
    Threads.deliver(settings.executor(), () -> answer.completeExceptionally(failure));
  }

  private void cancel() {
    if (pending != null) {
      pending.cancel(false);
    }
  }
}
