package io.joinreach.server.call;

import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.server.catalog.Lease;
import io.joinreach.v1.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs the answer to one request, a slice at a time, and owns what it holds between slices. For one
 * thread at a time, apart from {@link #abandon} and {@link #noteEviction}.
 */
final class Slices implements Turn {
  /** How long one call may keep an event loop from the others. */
  static final long LOOP_NANOS = TimeUnit.MICROSECONDS.toNanos(100);

  /** Long enough to be worth the trip to a worker and back. */
  private static final long WORKER_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  /** A parsed request takes about this many times its encoded size. */
  private static final int PARSED_SIZE_FACTOR = 3;

  /** How a slice ended. */
  enum Result {
    PAUSE,
    SEND,
    FINISH,
    NEEDS_WORKER,
    REFUSED
  }

  private static final class NeedsWorker extends RuntimeException {
    private static final long serialVersionUID = 1;

    NeedsWorker() {
      super(null, null, false, false);
    }
  }

  private final Dispatcher dispatcher;
  private final Responder.Factory factory;
  private final List<Lease> leases = new ArrayList<>(1);

  private volatile byte[] request;
  private @Nullable Responder responder;
  private @Nullable Refusal refusal;
  private boolean onWorker;
  private long deadline;
  private volatile boolean abandoned;
  private volatile boolean evicted;

  Slices(Dispatcher dispatcher, Responder.Factory factory, byte[] request) {
    this.dispatcher = dispatcher;
    this.factory = factory;
    this.request = request;
  }

  /** Runs one slice, which begins at {@code now}. Throws nothing. */
  Result run(Wire out, boolean onWorker, long now) {
    this.onWorker = onWorker;
    deadline = now + (onWorker ? WORKER_NANOS : LOOP_NANOS);
    try {
      if (responder == null) {
        release();
        responder = factory.begin(request, this);
      }
      return switch (responder.advance(out)) {
        case PAUSE -> Result.PAUSE;
        case SEND -> Result.SEND;
        case FINISH -> Result.FINISH;
      };
    } catch (NeedsWorker _) {
      return Result.NEEDS_WORKER;
    } catch (Refusal e) {
      refusal = e;
    } catch (InvalidQueryException e) {
      refusal = Refusal.of(e);
    } catch (OutOfMemoryError _) {
      dispatcher.log().warn("a query ran out of heap; give the server more");
      refusal =
          Refusal.about(
              Reason.REASON_LIMIT_EXCEEDED,
              "the server's heap is too small for this query",
              "heap",
              List.of());
    } catch (RuntimeException | Error e) {
      if (!abandoned) {
        dispatcher.reportFault(e);
      }
      refusal = Refusal.of(Reason.REASON_UNSPECIFIED, "the server failed; its log has the cause");
    }
    return Result.REFUSED;
  }

  /** Why the last slice was {@link Result#REFUSED}. */
  Refusal refusal() {
    return Objects.requireNonNull(refusal);
  }

  long heldBytes() {
    long bytes = (long) PARSED_SIZE_FACTOR * request.length;
    for (Lease lease : leases) {
      bytes += lease.heapBytes();
    }
    return bytes + (responder == null ? 0 : responder.heldBytes());
  }

  boolean hasLargeRequest() {
    return request.length > Wire.BATCH_BYTES;
  }

  /** Lets go of the request at once, though this may wait in the workers' queue for long. */
  void abandon() {
    abandoned = true;
    request = new byte[0];
  }

  void noteEviction() {
    evicted = true;
  }

  void release() {
    leases.forEach(evicted ? Lease::discard : Lease::close);
    leases.clear();
  }

  @Override
  public boolean isSpent() {
    return System.nanoTime() - deadline >= 0;
  }

  @Override
  public void mayTakeLong() {
    if (!onWorker) {
      throw new NeedsWorker();
    }
  }

  @Override
  public boolean isAbandoned() {
    return abandoned;
  }

  @Override
  public void keep(Lease lease) {
    leases.add(lease);
  }

  @Override
  public void drop(Lease lease) {
    if (leases.remove(lease)) {
      lease.close();
    }
  }

  @Override
  public void note(Refusal refusal) {
    dispatcher.note(refusal);
  }
}
