package io.joinreach.benchmarks.loopback;

import io.grpc.BindableService;
import io.grpc.Drainable;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;

/** The fastest that the transport can send an answer: its messages are kept, already encoded. */
final class Replay implements BindableService {
  private final Client original;
  private final Map<ListPredecessorsRequest, List<byte[]>> answers = new ConcurrentHashMap<>();

  Replay(Client original) {
    this.original = original;
  }

  @Override
  public ServerServiceDefinition bindService() {
    var list = JoinReachServiceGrpc.getListPredecessorsMethod();
    return ServerServiceDefinition.builder(JoinReachServiceGrpc.SERVICE_NAME)
        .addMethod(
            list.toBuilder(list.getRequestMarshaller(), new AlreadyEncoded()).build(),
            ServerCalls.asyncServerStreamingCall(this::send))
        .build();
  }

  private void send(ListPredecessorsRequest request, StreamObserver<byte[]> responses) {
    Queue<byte[]> unsent = new ArrayDeque<>(answers.computeIfAbsent(request, this::record));
    ServerCallStreamObserver<byte[]> call = (ServerCallStreamObserver<byte[]>) responses;
    call.setOnReadyHandler(() -> {
      while (!unsent.isEmpty() && call.isReady()) {
        call.onNext(unsent.remove());
        if (unsent.isEmpty()) {
          call.onCompleted();
        }
      }
    });
  }

  private List<byte[]> record(ListPredecessorsRequest request) {
    List<byte[]> messages = new ArrayList<>();
    original.list(request, batch -> messages.add(batch.toByteArray())).join();
    return messages;
  }

  private static final class AlreadyEncoded implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] message) {
      return new Message(message);
    }

    @Override
    public byte[] parse(InputStream stream) {
      throw new UnsupportedOperationException("a server only sends responses");
    }
  }

  /** gRPC copies a drainable message straight into its own buffer. */
  private static final class Message extends ByteArrayInputStream implements Drainable {
    Message(byte[] bytes) {
      super(bytes);
    }

    @Override
    public int drainTo(OutputStream target) throws IOException {
      target.write(buf, 0, count);
      return count;
    }
  }
}
