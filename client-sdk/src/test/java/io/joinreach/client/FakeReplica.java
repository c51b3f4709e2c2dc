package io.joinreach.client;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.Attributes;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerTransportFilter;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.joinreach.v1.Failure;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.ResolveResponse;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;

/**
 * A server on a real socket that fails on cue, in ways that the real one cannot be asked to. The
 * predecessors of the vertex "n" are the numbers below n, and a token is an offset among them. The
 * id of "n" is n.
 */
final class FakeReplica extends JoinReachServiceGrpc.JoinReachServiceImplBase
    implements AutoCloseable {
  /** A Lookup stream that is asked about this vertex answers no more. */
  static final String STALL = "stall";

  /** gRPC warns of each fault that the tests cause. Held, or its level would be forgotten. */
  private static final Logger TRANSPORT_LOG = Logger.getLogger("io.grpc.netty");

  static {
    TRANSPORT_LOG.setLevel(Level.SEVERE);
  }

  volatile String version = "v1";
  volatile int batchSize = 10;
  volatile int maxQueries = Integer.MAX_VALUE;
  volatile boolean ignoresPins;

  /** Takes effect at a restart. */
  volatile long connectionAgeSeconds = 3_600;

  /** Names that this version lacks. */
  volatile Set<String> unknown = Set.of();

  /** From how many batches a list call has sent, how it ends now; null to go on. */
  volatile IntFunction<StatusRuntimeException> listFault = batches -> null;

  /** How a Lookup stream ends on this message; null to answer it. */
  volatile Function<LookupRequest, StatusRuntimeException> lookupFault = request -> null;

  volatile UnaryOperator<LookupResult.Builder> tamper = UnaryOperator.identity();
  volatile UnaryOperator<ResolveResponse.Builder> onResolved = UnaryOperator.identity();

  final List<ListPredecessorsRequest> lists = new CopyOnWriteArrayList<>();
  final List<Integer> lookupSizes = new CopyOnWriteArrayList<>();
  final List<String> authorizations = new CopyOnWriteArrayList<>();
  final AtomicInteger batchesSent = new AtomicInteger();
  final AtomicInteger resolves = new AtomicInteger();
  final AtomicInteger cancellations = new AtomicInteger();
  final AtomicInteger connectionsEnded = new AtomicInteger();
  final AtomicInteger openLookups = new AtomicInteger();

  private final HealthStatusManager health = new HealthStatusManager();
  private final String host;
  private final int port;
  private Server server;

  FakeReplica() throws IOException {
    this("127.0.0.1", 0);
  }

  /** The host must be a loopback address. */
  FakeReplica(String host, int port) throws IOException {
    this.host = host;
    this.server = listen(port);
    this.port = server.getPort();
  }

  /** The tests run with either transport, and only a transport's own builder takes an address. */
  private static ServerBuilder<?> builderFor(SocketAddress address) {
    try {
      return (ServerBuilder<?>)
          ServerBuilder.forPort(0)
              .getClass()
              .getMethod("forAddress", SocketAddress.class)
              .invoke(null, address);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the transport is not Netty", e);
    }
  }

  private Server listen(int on) throws IOException {
    return builderFor(new InetSocketAddress(host, on))
        .maxConnectionAge(connectionAgeSeconds, SECONDS)
        .addTransportFilter(
            new ServerTransportFilter() {
              @Override
              public void transportTerminated(Attributes connection) {
                connectionsEnded.incrementAndGet();
              }
            })
        .maxInboundMessageSize(1 << 20)
        .addService(ServerInterceptors.intercept(this, new AuthorizationRecorder()))
        .addService(health.getHealthService())
        .build()
        .start();
  }

  String address() {
    return host + ":" + port;
  }

  int port() {
    return port;
  }

  void serving(boolean serving) {
    health.setStatus("", serving ? ServingStatus.SERVING : ServingStatus.NOT_SERVING);
  }

  /** A closed socket keeps its port until its selector next wakes, which may follow termination. */
  void restart() throws IOException, InterruptedException {
    long deadline = System.nanoTime() + SECONDS.toNanos(60);
    while (true) {
      try {
        server = listen(port);
        return;
      } catch (IOException e) {
        if (!(e.getCause() instanceof IOException) || System.nanoTime() - deadline > 0) {
          throw e;
        }
        Thread.sleep(10);
      }
    }
  }

  void kill() {
    try {
      server.shutdownNow().awaitTermination(60, SECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() {
    kill();
  }

  static Query numbersBelow(int count) {
    return Query.predecessorsOf(Integer.toString(count));
  }

  static List<String> numbers(int from, int to) {
    return IntStream.range(from, to).mapToObj(Integer::toString).toList();
  }

  static StatusRuntimeException refusal(Status status, Reason reason, String subject) {
    Metadata trailers = new Metadata();
    Failure failure = Failure.newBuilder().setReason(reason).setSubject(subject).build();
    trailers.put(Failures.TRAILER, failure.toByteArray());
    return status.asRuntimeException(trailers);
  }

  static void eventually(BooleanSupplier condition) throws InterruptedException {
    long giveUp = System.nanoTime() + SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - giveUp > 0) {
        throw new AssertionError("the condition never held");
      }
      Thread.sleep(5);
    }
  }

  private boolean isStale(String pin) {
    return !ignoresPins && !pin.isEmpty() && !pin.equals(version);
  }

  private StatusRuntimeException stale() {
    return refusal(Status.FAILED_PRECONDITION, Reason.REASON_STALE_VERSION, version);
  }

  @Override
  public void resolve(ResolveRequest request, StreamObserver<ResolveResponse> out) {
    resolves.incrementAndGet();
    if (isStale(request.getVersion())) {
      out.onError(stale());
    } else if (request.getVerticesList().stream().anyMatch(unknown::contains)) {
      out.onError(refusal(Status.NOT_FOUND, Reason.REASON_UNKNOWN_VERTEX, version));
    } else if (request.getVerticesList().contains(STALL)) {
      ((ServerCallStreamObserver<?>) out).setOnCancelHandler(cancellations::incrementAndGet);
    } else if (request.getVerticesCount() + request.getIdsCount() > maxQueries) {
      out.onError(
          refusal(Status.RESOURCE_EXHAUSTED, Reason.REASON_LIMIT_EXCEEDED, "max-batch-size"));
    } else {
      var response = ResolveResponse.newBuilder().setVersion(version);
      request.getVerticesList().forEach(name -> response.addIds(Integer.parseInt(name)));
      request.getIdsList().forEach(id -> response.addVertices(id.toString()));
      out.onNext(onResolved.apply(response).build());
      out.onCompleted();
    }
  }

  @Override
  public void listPredecessors(
      ListPredecessorsRequest request, StreamObserver<ListPredecessorsResponse> observer) {
    lists.add(request);
    var out = (ServerCallStreamObserver<ListPredecessorsResponse>) observer;
    if (isStale(request.getVersion())) {
      out.onError(stale());
    } else {
      out.setOnCancelHandler(cancellations::incrementAndGet);
      out.setOnReadyHandler(new Lister(request, out));
    }
  }

  private final class Lister implements Runnable {
    private final ServerCallStreamObserver<ListPredecessorsResponse> out;
    private final int total;
    private final int end;
    private int next;
    private int batches;
    private boolean ended;

    Lister(ListPredecessorsRequest request, ServerCallStreamObserver<ListPredecessorsResponse> to) {
      out = to;
      total = Integer.parseInt(request.getQuery().getVertex());
      next = request.getPageToken().isEmpty() ? 0 : Integer.parseInt(request.getPageToken());
      end = request.getLimit() == 0 ? total : Math.min(total, next + request.getLimit());
    }

    @Override
    public void run() {
      while (!ended && out.isReady()) {
        StatusRuntimeException fault = listFault.apply(batches);
        ended = fault != null || (batches > 0 && next == end);
        if (!ended) {
          out.onNext(nextBatch());
        } else if (fault == null || fault.getStatus().isOk()) {
          out.onCompleted();
        } else {
          out.onError(fault);
        }
      }
    }

    private ListPredecessorsResponse nextBatch() {
      int from = next;
      next = Math.min(end, next + batchSize);
      batches++;
      batchesSent.incrementAndGet();
      return ListPredecessorsResponse.newBuilder()
          .addAllVertices(numbers(from, next))
          .setVersion(version)
          .setResumeToken(next < end ? Integer.toString(next) : "")
          .setNextPageToken(next == end && end < total ? Integer.toString(end) : "")
          .build();
    }
  }

  @Override
  public StreamObserver<LookupRequest> lookup(StreamObserver<LookupResponse> out) {
    var call = (ServerCallStreamObserver<LookupResponse>) out;
    openLookups.incrementAndGet();
    call.setOnCloseHandler(openLookups::decrementAndGet);
    call.setOnCancelHandler(openLookups::decrementAndGet);
    return new StreamObserver<>() {
      private boolean silent;

      @Override
      public void onNext(LookupRequest request) {
        silent |= request.getQueriesList().stream().anyMatch(q -> vertex(q).equals(STALL));
        if (silent) {
          return;
        }
        StatusRuntimeException fault =
            request.getQueriesCount() > maxQueries
                ? Status.RESOURCE_EXHAUSTED.asRuntimeException()
                : lookupFault.apply(request);
        if (fault != null) {
          silent = true;
          out.onError(fault);
          return;
        }
        lookupSizes.add(request.getQueriesCount());
        var response = LookupResponse.newBuilder().setVersion(version + request.getIndex());
        request.getQueriesList().forEach(q -> response.addResults(tamper.apply(count(request, q))));
        out.onNext(response.build());
      }

      @Override
      public void onError(Throwable cancelled) {}

      @Override
      public void onCompleted() {
        if (!silent) {
          out.onCompleted();
        }
      }
    };
  }

  private static String vertex(LookupQuery query) {
    return query.getCount().getQuery().getVertex();
  }

  private LookupResult.Builder count(LookupRequest request, LookupQuery query) {
    var result = LookupResult.newBuilder().setTag(query.getTag());
    if (isStale(request.getVersion())) {
      return result.setFailure(
          Failure.newBuilder().setCode(Status.Code.FAILED_PRECONDITION.value()));
    }
    if (!vertex(query).matches("\\d+")) {
      return result.setFailure(
          Failure.newBuilder().setCode(Status.Code.NOT_FOUND.value()).setSubject(vertex(query)));
    }
    return result.setCount(Long.parseLong(vertex(query)));
  }

  private final class AuthorizationRecorder implements ServerInterceptor {
    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
        ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
      String value =
          headers.get(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER));
      if (value != null) {
        authorizations.add(value);
      }
      return next.startCall(call, headers);
    }
  }
}
