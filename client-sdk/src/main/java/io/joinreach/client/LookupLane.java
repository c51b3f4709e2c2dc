package io.joinreach.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * One Lookup stream, and the calls on it that await their results.
 *
 * <p>A stream stays with one replica and answers in order, so a lane is short-lived. It soon
 * <em>retires</em>: it takes no more calls and ends when those it has are answered or unwanted.
 * That lets the replicas' turns and health place the next lane, keeps a slow query from holding up
 * later ones for long, and leaves no idle stream on a server.
 */
final class LookupLane extends ClientCall.Listener<LookupResponse> {
  private static final long LIFETIME_NANOS = MILLISECONDS.toNanos(100);
  private static final int LIFETIME_CALLS = 8192;

  /** Enough to keep the server busy while an answer travels back. */
  private static final int MAX_UNANSWERED_MESSAGES = 4;

  private final LookupBatcher batcher;
  private final Connection connection;
  private final Executor serial;
  private final Routing route;
  private final RoutedCall<LookupRequest, LookupResponse> stream;
  private final Queue<SmallCall<?>> unanswered = new ArrayDeque<>();

  /** The last call of each message that is not fully answered. */
  private final Queue<SmallCall<?>> messageEnds = new ArrayDeque<>();

  private int sent;
  private int largestBatch;
  private boolean retired;
  private boolean closed;

  private LookupLane(LookupBatcher batcher, Connection connection, Routing route, Executor serial) {
    this.route = route;
    this.batcher = batcher;
    this.connection = connection;
    this.serial = serial;
    this.stream = connection.newCall(route, JoinReachServiceGrpc.getLookupMethod(), null, serial);
  }

  static LookupLane open(
      LookupBatcher batcher, Connection connection, Routing route, Executor serial) {
    LookupLane lane = new LookupLane(batcher, connection, route, serial);
    lane.stream.start(lane, new Metadata());
    // Only what was asked for comes back, so there is nothing to hold off.
    lane.stream.request(Integer.MAX_VALUE);
    lane.reviewLater();
    return lane;
  }

  boolean isRetired() {
    return retired;
  }

  boolean hasRoom() {
    return messageEnds.size() < MAX_UNANSWERED_MESSAGES;
  }

  /** Sends calls for one index and version as one message. */
  void send(List<SmallCall<?>> batch) {
    CallSettings settings = batch.get(0).settings();
    var request =
        LookupRequest.newBuilder().setIndex(settings.index()).setVersion(settings.version());
    for (SmallCall<?> call : batch) {
      request.addQueries(call.query());
      unanswered.add(call);
    }
    messageEnds.add(batch.get(batch.size() - 1));
    largestBatch = Math.max(largestBatch, batch.size());
    stream.sendMessage(request.build());
    sent += batch.size();
    if (sent >= LIFETIME_CALLS) {
      retire();
    }
  }

  void retire() {
    if (!retired) {
      retired = true;
      stream.halfClose();
    }
  }

  private void reviewLater() {
    Threads.after(LIFETIME_NANOS, () -> serial.execute(this::review));
  }

  private void review() {
    if (closed) {
      return;
    }
    if (retired && unanswered.stream().noneMatch(SmallCall::isWanted)) {
      stream.cancel("no caller is waiting", null);
      unanswered.clear();
    } else {
      retire();
      reviewLater();
    }
    batcher.flush();
  }

  @Override
  public void onMessage(LookupResponse response) {
    for (LookupResult result : response.getResultsList()) {
      SmallCall<?> call = unanswered.peek();
      if (call == null || call.query().getTag() != result.getTag()) {
        abandon();
        return;
      }
      unanswered.remove();
      if (call.equals(messageEnds.peek())) {
        messageEnds.remove();
      }
      if (result.hasFailure()) {
        failed(call, Failures.of(result.getFailure()));
      } else {
        call.succeed(result, response.getVersion());
      }
    }
    batcher.answered();
    if (route.replica() != null && unanswered.isEmpty()) {
      retire();
    }
  }

  private void failed(SmallCall<?> call, JoinReachException failure) {
    if (failure instanceof JoinReachException.Unavailable) {
      retire(); // So that later calls may reach another replica.
    }
    call.failed(connection, stream.taken(), failure);
  }

  private void abandon() {
    retired = true;
    stream.cancel("results out of order", null);
    unanswered.forEach(call -> call.giveUp(Failures.misbehaved("mixed up its results")));
    unanswered.clear();
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    retired = true;
    closed = true;
    if (status.getCode() == Status.Code.RESOURCE_EXHAUSTED && unanswered.size() > 1) {
      batcher.refused(List.copyOf(unanswered), route, largestBatch);
    } else if (!unanswered.isEmpty()) {
      // An exception each, since every blocking caller puts its own stack trace in it.
      Supplier<JoinReachException> failure = () -> connection.failure(status, trailers);
      unanswered.forEach(call -> failed(call, failure.get()));
      if (route.replica() == null && failure.get() instanceof JoinReachException.Unavailable) {
        batcher.unreachable(failure);
      }
    }
    unanswered.clear();
    batcher.laneEnded(route, this, status.isOk());
  }
}
