package io.joinreach.benchmarks.loopback;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import io.joinreach.server.transport.Transport;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.Query;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A connection with an event loop of its own, on which its callbacks run. It uses the generated
 * stubs and not the SDK, so that the baselines get exactly the client that the server does.
 */
public final class Client implements AutoCloseable {
  private static final MethodDescriptor<ListPredecessorsRequest, ListPredecessorsResponse> LIST =
      JoinReachServiceGrpc.getListPredecessorsMethod();
  private static final MethodDescriptor<ListPredecessorsRequest, Boolean> UNDECODED_LIST =
      LIST.toBuilder(LIST.getRequestMarshaller(), new Discard()).build();

  private static final long CLOSE_SECONDS = 10;

  private final Transport transport = new Transport(1);
  private final int port;
  private final List<ManagedChannel> channels = new ArrayList<>();
  private final ManagedChannel channel;

  Client(int port) {
    this.port = port;
    channel = newChannel();
  }

  public static ListPredecessorsRequest predecessorsOf(String vertex) {
    return ListPredecessorsRequest.newBuilder()
        .setQuery(Query.newBuilder().setVertex(vertex))
        .build();
  }

  /** Calls ListPredecessors, and decodes each batch. */
  CompletableFuture<?> list(
      ListPredecessorsRequest request, Consumer<ListPredecessorsResponse> batches) {
    return call(LIST, request, batches);
  }

  /** Calls ListPredecessors, and gathers the names. */
  public CompletableFuture<List<String>> names(ListPredecessorsRequest request) {
    List<String> names = new ArrayList<>();
    return list(request, batch -> names.addAll(batch.getVerticesList())).thenApply(_ -> names);
  }

  /** Calls ListPredecessors, and drops the batches unread, so that the server sets the pace. */
  CompletableFuture<?> drain(ListPredecessorsRequest request) {
    return call(UNDECODED_LIST, request, _ -> {});
  }

  /** Calls ListPredecessors on a new connection, and never reads. The result is how that ends. */
  CompletableFuture<Status> stall(ListPredecessorsRequest request) {
    CompletableFuture<Status> end = new CompletableFuture<>();
    ClientCall<ListPredecessorsRequest, Boolean> call =
        newChannel().newCall(UNDECODED_LIST, CallOptions.DEFAULT);
    call.start(
        new ClientCall.Listener<>() {
          @Override
          public void onClose(Status status, Metadata trailers) {
            end.complete(status);
          }
        },
        new Metadata());
    call.sendMessage(request);
    call.halfClose();
    return end;
  }

  public LookupStream lookup() {
    return new LookupStream(this, JoinReachServiceGrpc.newStub(channel));
  }

  @Override
  public void close() {
    channels.forEach(ManagedChannel::shutdownNow);
    try (transport) {
      for (ManagedChannel closing : channels) {
        closing.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private ManagedChannel newChannel() {
    channels.add(
        NettyChannelBuilder.forAddress(Service.address(port))
            .eventLoopGroup(transport.loops())
            .channelType(Epoll.isAvailable() ? EpollSocketChannel.class : NioSocketChannel.class)
            .directExecutor()
            .disableRetry()
            .usePlaintext()
            .build());
    return channels.getLast();
  }

  private <T> CompletableFuture<?> call(
      MethodDescriptor<ListPredecessorsRequest, T> method,
      ListPredecessorsRequest request,
      Consumer<T> batches) {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    ClientCalls.asyncServerStreamingCall(
        channel.newCall(method, CallOptions.DEFAULT),
        request,
        new StreamObserver<>() {
          @Override
          public void onNext(T batch) {
            batches.accept(batch);
          }

          @Override
          public void onError(Throwable cause) {
            done.completeExceptionally(cause);
          }

          @Override
          public void onCompleted() {
            done.complete(true);
          }
        });
    return done;
  }

  private static final class Discard implements MethodDescriptor.Marshaller<Boolean> {
    @Override
    public InputStream stream(Boolean message) {
      throw new UnsupportedOperationException("a client only receives responses");
    }

    @Override
    public Boolean parse(InputStream stream) {
      return true;
    }
  }
}
