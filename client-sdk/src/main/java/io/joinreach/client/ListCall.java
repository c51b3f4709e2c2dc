package io.joinreach.client;

import io.grpc.ClientCall;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.Status;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.ListQuery;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Streams one answer to one subscriber, over as many gRPC calls as it takes.
 *
 * <p>A batch is taken from gRPC only when the subscriber has asked for it, so a slow subscriber
 * slows the server and nothing piles up. Every batch but the last holds a token for what follows
 * it. When a call breaks, the next starts from the token of the last batch delivered, pinned to its
 * version: hence no gap and no repeat, whichever replica takes it.
 *
 * <p>All state belongs to {@link #serial}.
 */
final class ListCall<T> extends ClientCall.Listener<ListPredecessorsResponse>
    implements Flow.Subscription, Retries.Retriable {
  private final Connection connection;
  private final ListQuery query;
  private final ResultForm<T> form;
  private final Executor callbacks;
  private final @Nullable Deadline deadline;
  private final Retries retries;
  private final Executor serial = Threads.oneAtATime();

  /** Asks for what has not been delivered yet. */
  private final ListPredecessorsRequest.Builder rest;

  /** Null once it has cancelled or had its last signal. */
  private Flow.@Nullable Subscriber<? super Page<T>> subscriber;

  private @Nullable RoutedCall<ListPredecessorsRequest, ListPredecessorsResponse> call;
  private long demand;
  private boolean awaitingBatch;
  private long delivered;
  private boolean complete;

  /** A broken call is replaced only once there is demand, or a server would drop it as idle. */
  private @Nullable Routing resumeAlong;

  ListCall(Connection connection, CallSettings settings, Query query, ResultForm<T> form) {
    this.connection = connection;
    this.query = form.ask(query);
    this.form = form;
    this.callbacks = settings.executor();
    this.deadline = settings.newDeadline();
    this.retries = new Retries(connection, deadline, settings.isPinned(), this);
    this.rest = ListMethod.request(settings, this.query);
  }

  void start(Flow.Subscriber<? super Page<T>> subscriber) {
    serial.execute(() -> {
      this.subscriber = subscriber;
      subscriber.onSubscribe(this);
      open(Routing.ANY);
    });
  }

  @Override
  public void request(long batches) {
    serial.execute(() -> {
      if (batches <= 0) {
        fail(new IllegalArgumentException("non-positive subscription request: " + batches));
      } else {
        demand += Math.min(batches, Long.MAX_VALUE - demand);
        pull();
      }
    });
  }

  @Override
  public void cancel() {
    serial.execute(this::stop);
  }

  private void open(Routing route) {
    if (subscriber == null) {
      return;
    }
    if (query.getLimit() > 0) {
      rest.setLimit((int) (query.getLimit() - delivered));
    }
    resumeAlong = null;
    awaitingBatch = false;
    call = connection.newCall(route, ListMethod.of(query), deadline, this::onCallbackThread);
    call.start(this, new Metadata());
    call.sendMessage(rest.build());
    call.halfClose();
    pull();
  }

  private void onCallbackThread(Runnable task) {
    Threads.deliver(callbacks, () -> serial.execute(task));
  }

  @Override
  public void tryAgain(Routing route) {
    onCallbackThread(() -> {
      resumeAlong = route;
      pull();
    });
  }

  @Override
  public void giveUp(JoinReachException failure) {
    onCallbackThread(() -> fail(failure));
  }

  private void pull() {
    if (demand > 0 && resumeAlong != null) {
      open(resumeAlong);
    } else if (demand > 0 && call != null && !awaitingBatch && !complete) {
      awaitingBatch = true;
      call.request(1);
    }
  }

  @Override
  public void onMessage(ListPredecessorsResponse batch) {
    awaitingBatch = false;
    if (!rest.getVersion().isEmpty() && !rest.getVersion().equals(batch.getVersion())) {
      fail(Failures.misbehaved("answered from another version than " + rest.getVersion()));
      return;
    }
    retries.progressed();
    List<T> results = form.chooser().apply(batch.getVerticesList(), batch.getIdsList());
    complete = batch.getResumeToken().isEmpty();
    delivered += results.size();
    if (!complete && query.getLimit() > 0 && delivered >= query.getLimit()) {
      fail(Failures.misbehaved("went on past the limit"));
      return;
    }
    rest.setVersion(batch.getVersion()).setPageToken(batch.getResumeToken());
    String token = complete ? batch.getNextPageToken() : batch.getResumeToken();
    deliver(new Page<>(results, batch.getVersion(), token));
    pull();
  }

  private void deliver(Page<T> page) {
    if (subscriber != null) {
      demand--;
      try {
        subscriber.onNext(page);
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    var ended = call;
    call = null;
    if (complete) {
      finish();
    } else if (ended != null) {
      retries.failed(ended.taken(), connection.failure(status, trailers));
    }
  }

  private void finish() {
    var waiting = stop();
    if (waiting != null) {
      waiting.onComplete();
    }
  }

  private void fail(Throwable failure) {
    var waiting = stop();
    if (waiting != null) {
      waiting.onError(failure);
    }
  }

  /** Ends the call and returns the subscriber, unless that was done before. */
  private Flow.@Nullable Subscriber<? super Page<T>> stop() {
    if (call != null) {
      call.cancel("the reader wants no more", null);
      call = null;
    }
    var waiting = subscriber;
    subscriber = null;
    return waiting;
  }
}
