package io.joinreach.server.call;

import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;

/**
 * Ends the streams of gRPC's own services when the server drains. A health watch never ends by
 * itself, so each one would hold the shutdown to its deadline.
 */
public final class EndOnDrain implements ServerInterceptor {
  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (call.getMethodDescriptor().getType().serverSendsOneMessage()) {
      return next.startCall(call, headers);
    }
    Loop loop = Loop.current();
    Stream<Q, R> stream = new Stream<>(call);
    loop.add(stream);
    return new SimpleForwardingServerCallListener<>(next.startCall(stream, headers)) {
      @Override
      public void onCancel() {
        loop.remove(stream);
        super.onCancel();
      }

      @Override
      public void onComplete() {
        loop.remove(stream);
        super.onComplete();
      }
    };
  }

  /** Drops what the service, which may be on another thread, sends after the end. */
  private static final class Stream<Q, R> extends SimpleForwardingServerCall<Q, R>
      implements Loop.Member {
    private boolean closed;

    Stream(ServerCall<Q, R> call) {
      super(call);
    }

    @Override
    public synchronized void sendHeaders(Metadata headers) {
      if (!closed) {
        super.sendHeaders(headers);
      }
    }

    @Override
    public synchronized void sendMessage(R message) {
      if (!closed) {
        super.sendMessage(message);
      }
    }

    @Override
    public synchronized void close(Status status, Metadata trailers) {
      if (!closed) {
        closed = true;
        super.close(status, trailers);
      }
    }

    @Override
    public void expireIfIdle(long now) {
      // A watch is meant to be idle, and holds no version.
    }

    @Override
    public void drain() {
      Refusal draining = Refusal.draining();
      close(draining.status(), draining.trailers());
    }
  }
}
