package io.joinreach.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.BlockingClientCall;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.CountResponse;
import io.joinreach.v1.Failure;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.JoinReachAdminServiceGrpc;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListIndexesRequest;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Pair;
import io.joinreach.v1.Query;
import io.joinreach.v1.ReloadRequest;
import io.joinreach.v1.ReloadResult;
import io.joinreach.v1.SelectRequest;
import io.joinreach.v1.SelectResponse;
import io.joinreach.v1.Values;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** One loopback connection with the generated stubs, and shorthand for common calls. */
final class Client implements AutoCloseable {
  /** Small, so that a stream which is not read stalls early. */
  private static final int WINDOW_BYTES = 64 << 10;

  private static final Metadata.Key<Failure> FAILURE =
      Metadata.Key.of(
          "joinreach-failure-bin", ProtoUtils.metadataMarshaller(Failure.getDefaultInstance()));

  final ManagedChannel channel;

  Client(int port) {
    this(channelTo(port).usePlaintext());
  }

  Client(NettyChannelBuilder builder) {
    channel = builder.build();
  }

  static NettyChannelBuilder channelTo(int port) {
    return NettyChannelBuilder.forAddress(
            new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), port))
        .flowControlWindow(WINDOW_BYTES)
        .disableRetry();
  }

  JoinReachServiceGrpc.JoinReachServiceBlockingV2Stub stub() {
    return JoinReachServiceGrpc.newBlockingV2Stub(channel).withDeadlineAfter(3, TimeUnit.MINUTES);
  }

  static Query query(String vertex) {
    return Query.newBuilder().setVertex(vertex).build();
  }

  static Query.Builder where(String expression) {
    return Query.newBuilder().setExpression(expression);
  }

  static Values parameter(String... texts) {
    return Values.newBuilder().addAllValues(List.of(texts)).build();
  }

  static ListPredecessorsRequest.Builder listOf(Query.Builder query) {
    return ListPredecessorsRequest.newBuilder().setQuery(query);
  }

  static ListPredecessorsRequest.Builder predecessorsOf(String vertex) {
    return ListPredecessorsRequest.newBuilder().setQuery(query(vertex));
  }

  static Pair pair(String from, String to) {
    return Pair.newBuilder().setFromVertex(from).setToVertex(to).build();
  }

  BlockingClientCall<?, ListPredecessorsResponse> open(ListPredecessorsRequest.Builder request) {
    return stub().listPredecessors(request.build());
  }

  List<ListPredecessorsResponse> batches(ListPredecessorsRequest.Builder request) throws Exception {
    return readAll(open(request));
  }

  List<String> list(ListPredecessorsRequest.Builder request) throws Exception {
    return names(batches(request));
  }

  CountResponse count(String vertex) throws StatusException {
    return stub().count(CountRequest.newBuilder().setQuery(query(vertex)).build());
  }

  long count(Query.Builder query) throws StatusException {
    return stub().count(CountRequest.newBuilder().setQuery(query).build()).getCount();
  }

  /** Every page from the request's own on. */
  List<SelectResponse> pages(SelectRequest.Builder first) throws StatusException {
    SelectRequest.Builder request = first.clone();
    List<SelectResponse> pages = new ArrayList<>();
    do {
      pages.add(stub().select(request.build()));
      request.setPageToken(pages.getLast().getNextPageToken());
    } while (!request.getPageToken().isEmpty());
    return pages;
  }

  List<LookupResponse> lookup(LookupRequest.Builder request) throws Exception {
    BlockingClientCall<LookupRequest, LookupResponse> call = stub().lookup();
    call.write(request.build());
    call.halfClose();
    return readAll(call);
  }

  List<LookupResult> results(LookupRequest.Builder request) throws Exception {
    return lookup(request).stream().flatMap(r -> r.getResultsList().stream()).toList();
  }

  List<IndexInfo> indexes() throws StatusException {
    return stub().listIndexes(ListIndexesRequest.getDefaultInstance()).getIndexesList();
  }

  /** The only index. */
  IndexInfo index() throws StatusException {
    List<IndexInfo> indexes = indexes();
    assertThat(indexes).hasSize(1);
    return indexes.getFirst();
  }

  List<ReloadResult> reload(String index) throws StatusException {
    return JoinReachAdminServiceGrpc.newBlockingV2Stub(channel)
        .reload(ReloadRequest.newBuilder().setIndex(index).build())
        .getResultsList();
  }

  ServingStatus health() throws StatusException {
    return HealthGrpc.newBlockingV2Stub(channel)
        .check(HealthCheckRequest.getDefaultInstance())
        .getStatus();
  }

  static <T> List<T> readAll(BlockingClientCall<?, T> call) throws Exception {
    List<T> messages = new ArrayList<>();
    for (T message = call.read(); message != null; message = call.read()) {
      messages.add(message);
    }
    return messages;
  }

  static List<String> names(List<ListPredecessorsResponse> batches) {
    return batches.stream().flatMap(batch -> batch.getVerticesList().stream()).toList();
  }

  /** Asserts that a call fails with a code, and returns its trailer with the status's message. */
  static Failure failure(Status.Code code, ThrowingCallable call) {
    Throwable thrown = catchThrowable(call);
    assertThat(thrown).isInstanceOf(StatusException.class);
    Status status = Status.fromThrowable(thrown);
    assertThat(status.getCode()).as("%s", status).isEqualTo(code);
    Metadata trailers = Status.trailersFromThrowable(thrown);
    Failure failure = trailers == null ? null : trailers.get(FAILURE);
    return (failure == null ? Failure.newBuilder() : failure.toBuilder())
        .setMessage(String.valueOf(status.getDescription()))
        .build();
  }

  @Override
  public void close() {
    try {
      channel.shutdownNow().awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
