package io.joinreach.server.call;

import com.google.protobuf.MessageLite;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.joinreach.v1.Reason;
import java.util.List;

/**
 * Refuses a large request to a service whose requests hold only a name, while it is still arriving
 * or as soon as it is inflated. Such calls then need no share of the memory budget, and a health
 * probe, which needs no token, cannot have anybody's stream evicted.
 */
public final class SmallRequests implements ServerInterceptor {
  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Gate<Q> gate = new Gate<>(call, next.startCall(call, headers));
    Arrival.current().whenLarge(gate::refuse);
    return gate;
  }

  private static final class Gate<Q> extends SimpleForwardingServerCallListener<Q> {
    private final ServerCall<Q, ?> call;
    private boolean refused;

    Gate(ServerCall<Q, ?> call, ServerCall.Listener<Q> service) {
      super(service);
      this.call = call;
    }

    @Override
    public void onMessage(Q request) {
      if (((MessageLite) request).getSerializedSize() > Arrival.SMALL_BYTES) {
        refuse();
      } else if (!refused) {
        super.onMessage(request);
      }
    }

    @Override
    public void onHalfClose() {
      if (!refused) {
        super.onHalfClose();
      }
    }

    void refuse() {
      if (!refused) {
        refused = true;
        String message =
            "a request to this service has at most %d bytes; send a shorter name"
                .formatted(Arrival.SMALL_BYTES);
        Refusal refusal =
            Refusal.about(Reason.REASON_LIMIT_EXCEEDED, message, "request", List.of());
        call.close(refusal.status(), refusal.trailers());
      }
    }
  }
}
