package io.joinreach.benchmarks.loopback;

import io.grpc.stub.StreamObserver;
import io.joinreach.v1.JoinReachServiceGrpc.JoinReachServiceStub;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;

/** An open Lookup call that lists predecessors by name. One thread at a time may ask. */
public final class LookupStream {
  /** A request whose answers are arriving. An answer longer than a page has more to wait for. */
  private record Pending(
      List<String> vertices,
      List<List<String>> answers,
      List<CompletableFuture<?>> laterPages,
      CompletableFuture<List<List<String>>> done) {}

  private final Client client;
  private final Queue<Pending> pending = new ConcurrentLinkedQueue<>();
  private final StreamObserver<LookupRequest> requests;

  LookupStream(Client client, JoinReachServiceStub stub) {
    this.client = client;
    requests = stub.lookup(new Responses());
  }

  /** Sends one message, and gives the whole answer for each vertex in it. */
  public CompletableFuture<List<List<String>>> ask(List<String> vertices) {
    LookupRequest.Builder request = LookupRequest.newBuilder();
    for (String vertex : vertices) {
      Query query = Query.newBuilder().setVertex(vertex).build();
      request.addQueries(LookupQuery.newBuilder().setList(ListQuery.newBuilder().setQuery(query)));
    }
    Pending asked =
        new Pending(
            vertices,
            new ArrayList<>(vertices.size()),
            new ArrayList<>(),
            new CompletableFuture<>());
    pending.add(asked);
    requests.onNext(request.build());
    return asked.done();
  }

  private void accept(LookupResult result) {
    if (result.hasFailure()) {
      throw new IllegalStateException(result.getFailure().getMessage());
    }
    Pending asked = pending.element();
    List<String> answer = result.getVerticesList();
    if (!result.getNextPageToken().isEmpty()) {
      answer = new ArrayList<>(answer);
      var rest =
          Client.predecessorsOf(asked.vertices().get(asked.answers().size())).toBuilder()
              .setPageToken(result.getNextPageToken());
      asked.laterPages().add(client.names(rest.build()).thenAccept(answer::addAll));
    }
    asked.answers().add(answer);
    if (asked.answers().size() == asked.vertices().size()) {
      pending.remove();
      var _ =
          CompletableFuture.allOf(asked.laterPages().toArray(CompletableFuture[]::new))
              .handle((_, failure) ->
                  failure == null
                      ? asked.done().complete(asked.answers())
                      : asked.done().completeExceptionally(failure));
    }
  }

  private final class Responses implements StreamObserver<LookupResponse> {
    @Override
    public void onNext(LookupResponse response) {
      response.getResultsList().forEach(LookupStream.this::accept);
    }

    @Override
    public void onError(Throwable cause) {
      pending.forEach(asked -> asked.done().completeExceptionally(cause));
    }

    @Override
    public void onCompleted() {
      onError(new IllegalStateException("the server ended the Lookup stream"));
    }
  }
}
