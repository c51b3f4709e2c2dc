package io.joinreach.server.call;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.joinreach.server.options.Limit;
import io.joinreach.server.transport.Transport;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One call, from its headers to its status.
 *
 * <p>A small query is answered inside gRPC's callback, with no change of thread. A larger one gives
 * way to the loop's other calls after each slice, waits while its client is not reading, and goes
 * to a worker for any step that cannot be sliced. Lookup is the same, once for each request.
 *
 * <p>All state is confined to the call's event loop. While a worker runs a slice, it alone touches
 * {@link #work} and {@link #wire}.
 */
final class Call extends ServerCall.Listener<byte[]> implements Loop.Member, StreamMemory.Holder {
  /** gRPC calls a stream ready while less than this is queued on it. */
  private static final int READY_THRESHOLD_BYTES = 32 << 10;

  private enum State {
    /** Nothing happens until the client sends or reads. */
    WAITING,
    /** A slice runs on the loop, or is scheduled to. */
    RUNNING,
    ON_WORKER,
    CLOSED
  }

  private final Dispatcher dispatcher;
  private final Loop loop;
  private final ServerCall<byte[], Wire> call;
  private final Responder.Factory factory;
  private final Executor workers;
  private final boolean manyRequests;
  private final Arrival arrival = Arrival.current();

  private State state = State.WAITING;
  private long waitingSince = System.nanoTime();
  private long nanosSinceYield;
  private @Nullable Slices work;
  private @Nullable Wire wire;
  private int lastMessageBytes;
  private boolean headersSent;
  private boolean requestAskedFor = true;
  private boolean halfClosed;
  private @Nullable StreamMemory budget;

  /** The status to end with as soon as the client has read what is queued. */
  private @Nullable Refusal verdict;

  Call(
      Dispatcher dispatcher,
      ServerCall<byte[], Wire> call,
      Responder.Factory factory,
      Executor workers) {
    this.workers = workers;
    this.dispatcher = dispatcher;
    this.loop = Loop.current();
    this.call = call;
    this.factory = factory;
    this.manyRequests = !call.getMethodDescriptor().getType().clientSendsOneMessage();
  }

  Call start() {
    loop.add(this);
    arrival.whenLarge(this::onArrival);
    // Where one request is due, asking for two lets a second be refused instead of hanging.
    call.request(manyRequests ? 1 : 2);
    return this;
  }

  private void onArrival() {
    if (state == State.WAITING && verdict == null) {
      admit();
    }
  }

  /** Finds room for a large request, whole or in part, or else refuses the call. */
  private boolean admit() {
    budget = dispatcher.budget(false);
    boolean admitted = budget.admit(this, heldBytes());
    if (!admitted) {
      refuse(outOfMemory());
    }
    return admitted;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The markers are told apart by identity.
  public void onMessage(byte[] request) {
    if (state == State.CLOSED || verdict != null) {
      return;
    }
    requestAskedFor = false;
    if (request == Marshallers.OVERSIZED) {
      refuse(dispatcher.past(Limit.MAX_REQUEST_BYTES, "the request inflates to too many bytes"));
    } else if (request == Marshallers.UNREADABLE || work != null) {
      refuse(Refusal.invalid("the call does not hold one readable request"));
    } else {
      work = new Slices(dispatcher, factory, request);
      boolean admitted = request.length <= Arrival.SMALL_BYTES || admit();
      if (admitted && manyRequests && state == State.WAITING) {
        proceed();
      }
    }
  }

  @Override
  public void onHalfClose() {
    halfClosed = true;
    if (state != State.WAITING) {
      return;
    }
    if (!manyRequests && work == null && verdict == null) {
      refuse(Refusal.invalid("the call has no request"));
    } else {
      proceed();
    }
  }

  @Override
  public void onReady() {
    // This comes in the middle of a write. Going on from here would starve the loop's reads.
    if (state == State.WAITING
        && headersSent
        && (work != null || !requestAskedFor || verdict != null)) {
      proceedAfterOthers();
    }
  }

  @Override
  public void onCancel() {
    end();
  }

  @Override
  public void expireIfIdle(long now) {
    long seconds = dispatcher.limits().get(Limit.MAX_IDLE_SECONDS);
    if (state == State.WAITING && now - waitingSince >= TimeUnit.SECONDS.toNanos(seconds)) {
      expire(
          dispatcher.past(
              Limit.MAX_IDLE_SECONDS, "the client sent no request and made no room for results"));
    }
  }

  @Override
  public void drain() {
    if (state == State.WAITING && manyRequests && work == null) {
      proceed();
    }
  }

  @Override
  public void evict(StreamMemory from) {
    loop.execute(() -> {
      // A call can be evicted twice before it hears of the first time.
      if (from.equals(budget)) {
        if (work != null) {
          work.noteEviction();
        }
        expire(outOfMemory());
      }
    });
  }

  private Refusal outOfMemory() {
    return dispatcher.past(Limit.MAX_STREAM_MEMORY_BYTES, "waiting calls hold too much memory");
  }

  /** Does whatever comes next. */
  private void proceed() {
    if (state == State.CLOSED) {
      return;
    }
    if (headersSent && !call.isReady()) {
      awaitClient();
    } else if (verdict != null) {
      close(verdict.status(), verdict.trailers());
    } else if (work != null) {
      runOnLoop(work);
    } else if (halfClosed) {
      close(Status.OK, new Metadata());
    } else if (loop.isDraining()) {
      refuse(Refusal.draining());
    } else {
      awaitClient();
      if (!requestAskedFor) {
        requestAskedFor = true;
        // This may call onMessage at once, so nothing may follow it.
        call.request(1);
      }
    }
  }

  private void proceedAfterOthers() {
    state = State.RUNNING;
    nanosSinceYield = 0;
    account();
    loop.executeAfterIo(this::proceed);
  }

  private void awaitClient() {
    state = State.WAITING;
    waitingSince = System.nanoTime();
    account();
  }

  private void runOnLoop(Slices slices) {
    state = State.RUNNING;
    Wire out = wire == null ? loop.takeWire() : wire;
    wire = out;
    long start = System.nanoTime();
    Slices.Result result = slices.run(out, false, start);
    nanosSinceYield += System.nanoTime() - start;
    afterSlice(slices, out, result);
  }

  private void runOnWorker(Slices slices, Wire out) {
    account();
    state = State.ON_WORKER;
    workers.execute(() -> {
      Slices.Result result =
          slices.isAbandoned() ? Slices.Result.PAUSE : slices.run(out, true, System.nanoTime());
      loop.execute(() -> afterWorker(slices, out, result));
    });
  }

  private void afterWorker(Slices slices, Wire out, Slices.Result result) {
    if (state == State.CLOSED) {
      slices.release();
      return;
    }
    state = State.RUNNING;
    if (verdict == null) {
      afterSlice(slices, out, result);
    } else {
      dropWork();
      proceed();
    }
  }

  private void afterSlice(Slices slices, Wire out, Slices.Result result) {
    switch (result) {
      case NEEDS_WORKER -> runOnWorker(slices, out);
      case REFUSED -> refuse(slices.refusal());
      case PAUSE -> proceedAfterOthers();
      case SEND -> {
        send(out);
        proceedAfterOthers();
      }
      case FINISH -> {
        send(out);
        dropWork();
        if (!manyRequests) {
          close(Status.OK, new Metadata());
        } else if (nanosSinceYield >= Slices.LOOP_NANOS) {
          proceedAfterOthers();
        } else {
          proceed();
        }
      }
    }
  }

  private void send(Wire message) {
    if (!headersSent) {
      headersSent = true;
      call.sendHeaders(new Metadata());
    }
    lastMessageBytes = message.size();
    call.sendMessage(message);
    wire = null;
    loop.returnWire(message);
  }

  /** Frees the version at once, but lets a client that does come back read why. */
  private void refuse(Refusal refusal) {
    dispatcher.note(refusal);
    verdict = refusal;
    if (state != State.ON_WORKER) {
      dropWork();
      proceed();
    } else if (work != null) {
      work.abandon();
    }
  }

  /** Refuses the call, or resets it if it was refused before and its client has still not read. */
  private void expire(Refusal refusal) {
    if (state == State.CLOSED) {
      return;
    }
    if (verdict == null) {
      refuse(refusal);
    } else if (state == State.WAITING) {
      end();
      call.sendMessage(Marshallers.RESET);
    }
  }

  private void close(Status status, Metadata trailers) {
    end();
    call.close(status, trailers);
  }

  private void end() {
    if (state != State.ON_WORKER) {
      dropWork();
    } else if (work != null) {
      work.abandon();
      work = null;
      wire = null;
    }
    state = State.CLOSED;
    loop.remove(this);
    hold(0);
  }

  private void dropWork() {
    if (work != null) {
      work.release();
      work = null;
    }
    if (wire != null) {
      loop.returnWire(wire);
      wire = null;
    }
  }

  /** Tells the budget what this call holds while it is not running. */
  private void account() {
    hold(heldBytes());
  }

  private long heldBytes() {
    long bytes = (work == null ? 0 : work.heldBytes()) + (wire == null ? 0 : wire.capacity());
    boolean stalled = headersSent && !call.isReady();
    if (stalled) {
      bytes += READY_THRESHOLD_BYTES + lastMessageBytes;
    }
    // gRPC does not tell how much has arrived of requests that have not been asked for.
    if (manyRequests && (stalled || (work != null && work.hasLargeRequest()))) {
      bytes += Transport.INBOUND_WINDOW_BYTES;
    }
    return bytes + arrival.bytes();
  }

  private void hold(long bytes) {
    StreamMemory next = bytes == 0 ? null : dispatcher.budget(verdict != null);
    if (budget != null && !budget.equals(next)) {
      budget.release(this);
    }
    budget = next;
    if (next != null) {
      next.hold(this, bytes, state != State.WAITING);
    }
  }
}
