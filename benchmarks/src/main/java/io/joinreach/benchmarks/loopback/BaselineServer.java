package io.joinreach.benchmarks.loopback;

import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.StreamObserver;
import io.joinreach.server.options.Limits;
import io.joinreach.server.transport.Transport;
import io.joinreach.v1.JoinReachServiceGrpc.JoinReachServiceImplBase;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import java.io.IOException;

/** Serves one of the two baselines on the transport of the real server. */
final class BaselineServer {
  private BaselineServer() {}

  /** Given the port of a server, it replays that server. Otherwise it does nothing. */
  static void main(String[] arguments) throws IOException, InterruptedException {
    ServerServiceDefinition service =
        arguments.length == 0
            ? new Nothing().bindService()
            : new Replay(new Client(Integer.parseInt(arguments[0]))).bindService();
    try (Transport transport = new Transport(Runtime.getRuntime().availableProcessors())) {
      Server server =
          transport
              .serverBuilder(Service.address(0), Limits.DEFAULTS)
              .addService(service)
              .build()
              .start();
      System.out.println(Service.READY + server.getPort());
      server.awaitTermination();
    }
  }

  private static final class Nothing extends JoinReachServiceImplBase {
    private static final LookupResponse EMPTY_RESULT =
        LookupResponse.newBuilder().addResults(LookupResult.getDefaultInstance()).build();

    @Override
    public void listPredecessors(
        ListPredecessorsRequest request, StreamObserver<ListPredecessorsResponse> responses) {
      responses.onNext(ListPredecessorsResponse.getDefaultInstance());
      responses.onCompleted();
    }

    @Override
    public StreamObserver<LookupRequest> lookup(StreamObserver<LookupResponse> responses) {
      return new StreamObserver<>() {
        @Override
        public void onNext(LookupRequest request) {
          responses.onNext(EMPTY_RESULT);
        }

        @Override
        public void onError(Throwable cause) {
          // The client has gone, and nothing was held for it.
        }

        @Override
        public void onCompleted() {
          responses.onCompleted();
        }
      };
    }
  }
}
