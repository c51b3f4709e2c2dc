package io.joinreach.client;

import com.google.protobuf.Empty;
import com.google.protobuf.Int32Value;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.protobuf.ProtoUtils;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * One call of the standard health service's {@code Watch}. Its messages are written as well-known
 * types with the same bytes, which spares applications grpc-services and all that it brings.
 *
 * <p>All state belongs to the executor that it is given.
 */
final class HealthWatch extends ClientCall.Listener<Int32Value> {
  private static final int SERVING = 1;

  private static final MethodDescriptor<Empty, Int32Value> WATCH =
      MethodDescriptor.newBuilder(
              ProtoUtils.marshaller(Empty.getDefaultInstance()),
              ProtoUtils.marshaller(Int32Value.getDefaultInstance()))
          .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
          .setFullMethodName("grpc.health.v1.Health/Watch")
          .build();

  private final ClientCall<Empty, Int32Value> call;
  private final Consumer<Boolean> onServing;
  private final Consumer<Status> onEnd;
  private boolean cancelled;

  HealthWatch(
      Channel channel, Executor serial, Consumer<Boolean> onServing, Consumer<Status> onEnd) {
    this.call = Dialer.newCall(channel, WATCH, CallOptions.DEFAULT.withExecutor(serial));
    this.onServing = onServing;
    this.onEnd = onEnd;
  }

  void start() {
    call.start(this, new Metadata());
    call.request(Integer.MAX_VALUE);
    call.sendMessage(Empty.getDefaultInstance());
    call.halfClose();
  }

  /** Nothing is reported after this. */
  void cancel() {
    cancelled = true;
    call.cancel("the connection is no longer used", null);
  }

  @Override
  public void onMessage(Int32Value status) {
    if (!cancelled) {
      onServing.accept(status.getValue() == SERVING);
    }
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    if (!cancelled) {
      onEnd.accept(status);
    }
  }
}
