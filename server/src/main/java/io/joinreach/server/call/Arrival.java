package io.joinreach.server.call;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import java.util.Objects;

/**
 * How much of a call's next request has arrived. gRPC holds those bytes outside the heap, and gives
 * the sender more window for them, until the request is whole. Only a tracer is told of them.
 *
 * <p>Confined to the call's event loop, on which gRPC reads its frames.
 */
public final class Arrival extends ServerStreamTracer {
  /** A request up to this size is like a call's headers: too small to be worth counting. */
  static final int SMALL_BYTES = 8 << 10;

  private static final Context.Key<Arrival> CURRENT = Context.key("arrival");

  /** A server must have this for {@link Dispatcher} and {@link SmallRequests} to work. */
  public static final ServerStreamTracer.Factory TRACING =
      new ServerStreamTracer.Factory() {
        @Override
        public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
          return new Arrival();
        }
      };

  private Runnable onGrowth = () -> {};
  private long bytes;

  private Arrival() {}

  /** That of the call which is being started. */
  static Arrival current() {
    return Objects.requireNonNull(CURRENT.get(), "the server does not trace arrivals");
  }

  /** Runs the action whenever a request that is no longer small has grown. */
  void whenLarge(Runnable action) {
    onGrowth = action;
  }

  long bytes() {
    return bytes;
  }

  @Override
  public Context filterContext(Context context) {
    return context.withValue(CURRENT, this);
  }

  @Override
  public void inboundWireSize(long more) {
    bytes += more;
    if (bytes > SMALL_BYTES) {
      onGrowth.run();
    }
  }

  @Override
  public void inboundMessageRead(int number, long wireSize, long inflatedSize) {
    bytes = 0;
  }
}
